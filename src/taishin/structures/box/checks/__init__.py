"""The checks of a buried frame."""
