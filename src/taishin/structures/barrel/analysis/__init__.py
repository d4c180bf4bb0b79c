"""The analysis of a sluiceway's barrel."""
