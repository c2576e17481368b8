"""EN 1990 combinations; EN 1991 loads, snow and wind; and the statics of a span."""
