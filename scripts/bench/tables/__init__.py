"""The sections of the benchmark. Each prints one or more Markdown tables."""
