"""The analysis of a gravity or cantilever wall."""
