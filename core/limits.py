"""The largest inputs that are accepted. Beyond them a run would exhaust time or memory."""

MOST_POINTS = 200_000
MOST_LINE_VERTICES = 3_000_000
MOST_TABLE_POINTS = 3_000  # a distance table holds every pair
MOST_TABLE_BYTES = 200_000_000
