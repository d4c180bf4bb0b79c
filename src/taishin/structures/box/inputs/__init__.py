"""The input of a buried frame."""
