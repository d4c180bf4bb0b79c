"""The outline of a fixed weir, the water that seeps under it, its loads and the forces in its concrete."""
