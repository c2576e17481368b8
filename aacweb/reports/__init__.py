"""Draft and issued reports: rendering, signing and verifying."""
