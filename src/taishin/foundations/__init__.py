"""Foundations: the stability of a base, spread footings, floor slabs and pile groups."""
