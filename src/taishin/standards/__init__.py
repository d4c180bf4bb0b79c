"""Clauses as small pure functions and tables."""
