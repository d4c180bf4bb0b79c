"""The verdicts on the frame, on the posts that stand on it, and its loads on the foundation."""
