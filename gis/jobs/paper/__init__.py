"""The jobs of the paper's two problems."""
