"""The analysis of a buried frame."""
