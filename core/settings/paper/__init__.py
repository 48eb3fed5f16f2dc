"""The settings of the paper's two problems."""
