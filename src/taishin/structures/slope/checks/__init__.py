"""The checks of a reservoir's embankment."""
