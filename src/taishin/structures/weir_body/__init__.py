"""The body of a fixed weir (固定堰), a metre of which is verified at Level 1."""
