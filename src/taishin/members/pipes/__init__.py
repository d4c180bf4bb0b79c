"""Buried pipes, continuous and jointed."""
