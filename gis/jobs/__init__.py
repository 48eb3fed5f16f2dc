"""The pipelines that the dialog and the Processing algorithms share."""
