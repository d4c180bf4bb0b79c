"""The checks of a gravity or cantilever wall."""
