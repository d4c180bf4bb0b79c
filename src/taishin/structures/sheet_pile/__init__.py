"""A cantilever sheet pile wall (自立式矢板)."""
