"""What facilities share."""
