"""A U-shaped channel (フルーム)."""
