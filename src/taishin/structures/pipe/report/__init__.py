"""The chapters and drawings of a pipeline."""
