"""The office's own copy of the tables."""
