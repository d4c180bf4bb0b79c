"""A gravity or cantilever wall (擁壁)."""
