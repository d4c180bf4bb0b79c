"""A reservoir's embankment (ため池の堤体)."""
