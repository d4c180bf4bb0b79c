"""The verdicts on a cantilever sheet pile wall, and the embedment that it needs."""
