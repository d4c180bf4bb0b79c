"""The checks of a pier with its gate posts."""
