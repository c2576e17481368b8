"""Reinforced AAC roof, floor and wall panels to EN 12602."""
