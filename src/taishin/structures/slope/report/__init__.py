"""The chapters and drawings of a reservoir's embankment."""
