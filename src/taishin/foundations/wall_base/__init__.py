"""The base of a wall or a tank under a seismic coefficient: a spread base by the wall guideline, or piles."""
