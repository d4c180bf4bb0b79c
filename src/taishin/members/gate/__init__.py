"""The gate leaf (扉体): R2 6.4.3 and 6.5.3."""
