"""Piers and cantilever walls as their drawings give them."""
