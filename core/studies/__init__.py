"""Many designs of one area side by side: sweeps, comparisons and reports."""
