"""Reading and writing files. All tolerance of messy input lives here."""
