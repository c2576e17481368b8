"""Finds where a rising function is zero."""

from collections.abc import Callable


def root(function: Callable[[float], float], low: float, high: float) -> float:
    """Anderson and Björck's false position: it keeps the root bracketed, and needs about six evaluations."""
    at_low, at_high = function(low), function(high)
    if at_low >= 0:
        return low
    if at_high <= 0:
        return high
    tolerance = 1e-10 * (at_high - at_low)
    for _ in range(200):
        guess = (low * at_high - high * at_low) / (at_high - at_low)
        at_guess = function(guess)
        if abs(at_guess) <= tolerance:
            return guess
        if (at_guess > 0) == (at_high > 0):
            damping = 1 - at_guess / at_high
            at_low *= damping if damping > 0 else 0.5
        else:
            low, at_low = high, at_high
        high, at_high = guess, at_guess
    raise ArithmeticError("the iteration did not converge")
