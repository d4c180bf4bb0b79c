"""A foundation's chapters and drawings."""
