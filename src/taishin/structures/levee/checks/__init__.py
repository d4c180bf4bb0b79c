"""The checks of a levee's cross-section."""
