"""Walls that hold back earth or water, per metre of their length, under a seismic coefficient."""
