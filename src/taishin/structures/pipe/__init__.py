"""A buried pipe (管路)."""
