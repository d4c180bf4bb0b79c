"""Piers, walls and gates on their foundations, as several kinds of facility assemble them."""
