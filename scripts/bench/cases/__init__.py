"""Single measurements. Each runs in a process of its own, and returns a row of figures."""
