"""The soil profile, and what follows from it."""
