"""One concrete section under forces that the user gives, for reconciling with an old 計算書."""
