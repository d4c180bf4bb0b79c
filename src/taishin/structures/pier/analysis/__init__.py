"""The analysis of a pier with its gate posts."""
