"""The slopes of an embankment that holds water, by slip circles."""
