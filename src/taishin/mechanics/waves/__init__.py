"""Accelerograms, in m/s²: their spectra, their matching to a target, and their passage through the ground."""
