"""The FTTH network: central, feeder, cabinet, distribution, terminal, drop, building."""
