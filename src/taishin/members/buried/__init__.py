"""What buried structures share: the moving ground, its stresses, and uplift."""
