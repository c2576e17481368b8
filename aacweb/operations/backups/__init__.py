"""A whole office in one file, whichever database it came from."""
