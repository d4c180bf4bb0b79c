"""A pier (堰柱) with its gate posts (門柱)."""
