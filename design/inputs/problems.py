"""What is wrong with an input, by key."""

from collections.abc import Callable, Iterable
from typing import NamedTuple, TypeVarTuple

Ts = TypeVarTuple("Ts")


class Problem(NamedTuple):
    keys: tuple[str, ...]
    cause: str

    def __str__(self) -> str:
        return f"{', '.join(self.keys)}: {self.cause}" if self.keys else self.cause


class InputError(ValueError):
    """An element or a table was refused. `problems` holds every reason."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = list(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))

    @classmethod
    def about(cls, key: str, cause: str) -> "InputError":
        return cls([Problem((key,) if key else (), cause)])


class Problems(list[Problem]):
    def add(self, key: str, cause: str) -> None:
        self.append(Problem((key,) if key else (), cause))

    def apply(self, rule: Callable[[*Ts], Iterable[Problem]], *args: *Ts) -> None:
        """Runs a rule between keys. A refused key is left unset, so a rule that needs it stops there."""
        try:
            for problem in rule(*args):
                self.append(problem)
        except AttributeError:
            if not self:
                raise

    def raise_any(self) -> None:
        if self:
            raise InputError(self)
