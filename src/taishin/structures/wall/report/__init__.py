"""The chapters and drawings of a gravity or cantilever wall."""
