"""The chapter and the drawings of a fixed weir."""
