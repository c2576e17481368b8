"""How a calculation is written down: expressions that are both evaluated and printed, steps, checks, units."""
