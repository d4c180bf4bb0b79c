"""The chapters and drawings of a buried frame."""
