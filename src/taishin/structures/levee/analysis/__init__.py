"""The analysis of a levee's cross-section."""
