"""Where cable can run: roads as a graph, the ways into buildings, and what digging costs."""
