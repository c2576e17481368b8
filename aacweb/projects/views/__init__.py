"""Pages of projects and their elements."""
