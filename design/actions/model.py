"""Actions and their loadings, in whatever unit the element spreads a load in: kN/m² or kN/m."""

from dataclasses import dataclass, field
from typing import NamedTuple

from design.sheet.expr import Expr


class Force(NamedTuple):
    size: Expr  # kN
    at: Expr  # m from the left support's axis


@dataclass(slots=True)
class Action:
    """The characteristic loads of one action in one direction."""

    name: str
    spread: Expr | None = None
    forces: list[Force] = field(default_factory=list)
    point: Expr | None = None  # Q_k, which acts at the worst place
    beside_point: Expr | None = None  # the part of `spread` that stays while Q_k acts


@dataclass(slots=True)
class Actions:
    permanent: Action
    least: Expr | None  # the permanent spread load that is sure to resist the reverse direction
    positive: list[Action]
    reverse: list[Action]


class Share(NamedTuple):
    """A variable action's part in a combination."""

    action: Action
    psi: Expr | None
    concentrated: bool


class Loading(NamedTuple):
    """What acts together."""

    spread: Expr
    point: Expr | None = None
    forces: tuple[Force, ...] = ()

    @property
    def uniform(self) -> bool:
        return self.point is None and not self.forces
