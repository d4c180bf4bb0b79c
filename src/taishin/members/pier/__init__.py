"""A pier (堰柱) with its posts (門柱) and what they carry, verified by the static method (R2 5.2, 6.4.1, 6.5.1)."""
