"""The chapters and drawings of a barrel in its levee."""
