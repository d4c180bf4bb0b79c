"""A levee's cross-section (堤防)."""
