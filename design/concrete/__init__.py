"""Reinforced concrete beams and one-way slab strips to EN 1992-1-1."""
