"""A gate leaf (扉体)."""
