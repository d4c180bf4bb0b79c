"""The chapters and drawings of a levee's cross-section."""
