"""The verdicts on a barrel and its joints, and the cautions beside them."""
