"""A cross-section of ground, and its deformation when parts of it liquefy (H24 Ⅱ 4.2, 4.3)."""
