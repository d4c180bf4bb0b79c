"""A gate's chapter and drawings."""
