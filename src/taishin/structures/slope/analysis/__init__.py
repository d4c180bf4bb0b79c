"""The analysis of a reservoir's embankment."""
