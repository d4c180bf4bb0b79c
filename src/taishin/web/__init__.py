"""The workbench: a local page over a folder of cases."""
