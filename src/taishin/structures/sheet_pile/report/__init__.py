"""The chapters and drawings of a cantilever sheet pile wall."""
