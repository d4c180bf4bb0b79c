"""Solvers: arrays in, arrays out, in kN, m and s. They know no standard."""
