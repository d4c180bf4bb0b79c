"""A sluiceway's barrel (函渠)."""
