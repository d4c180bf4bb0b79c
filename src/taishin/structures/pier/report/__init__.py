"""The chapters and drawings of a pier with its gate posts."""
