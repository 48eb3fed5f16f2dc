"""Every setting, declared once. The dialog and the algorithms are both built from these."""
