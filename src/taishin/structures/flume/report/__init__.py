"""The chapters and drawings of a flume."""
