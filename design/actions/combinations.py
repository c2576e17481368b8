"""The combinations of EN 1990, with each action tried as the leading one."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

from design.actions.gathering import action_tag, action_words
from design.actions.model import Actions, LoadCase
from design.inputs import Problem
from design.language import Text, Words, _, listed
from design.sheet.entries import Source
from design.sheet.expr import Expr, Symbol
from design.sheet.sheet import Sheet
from design.sheet.units import ONE
from design.tables import Tables
from design.tables.actions import SNOW, ParameterSet, Psi

EN_1990 = Source("EN 1990")
_EQUILIBRIUM = Source(_("EN 1990, Table A1.2(A)"))
_WEATHER = {"wind", *SNOW}


def psi_problems(action: str, key: str, parameter_set: str, tables: Tables) -> Iterator[Problem]:
    if action != "permanent" and tables.find(Psi, parameter_set, action) is None:
        cause = f"the {parameter_set} set has no ψ factors for {action}, so it cannot be combined"
        yield Problem((key, "parameter_set"), f"{cause}: enter the value as another action, or use another set")


def expression_problems(expression: str | None, parameter_set: str, tables: Tables) -> Iterator[Problem]:
    if expression == "6.10ab" and tables.row(ParameterSet, parameter_set).xi is None:
        yield Problem(("expression", "parameter_set"), f"ξ is not known for the {parameter_set} set: use 6.10")


class Term(NamedTuple):
    """A load case's part in a combination."""

    case: LoadCase
    gamma: Expr | None
    psi: Expr | None
    factor: float  # both together


@dataclass(slots=True, eq=False)
class Combination:
    label: str
    title: Words
    reverse: bool  # the weight that presses is at its least
    terms: list[Term]

    @property
    def description(self) -> Text:
        """The action that leads comes first."""
        actions = dict.fromkeys(term.case.action for term in self.terms if term.case.action != "permanent")
        return listed([self.title, *map(action_words, actions), *[_("least weight")] * self.reverse])


class Combinations(NamedTuple):
    actions: Actions
    gamma_G: Symbol
    ultimate: list[Combination]
    frequent: list[Combination]
    quasi_permanent: list[Combination]
    equilibrium: list[Combination]  # for a hold-down force; none where nothing can lift
    opposed: Callable[[], list[Combination]]  # further ultimate ones, with the loads of both directions together


@dataclass(slots=True)
class _Rule:
    title: Words
    on_full: Expr | None
    on_least: Expr | None
    on_variable: Expr | None
    leading: int | None  # which ψ the leading action takes
    others: int


_FREQUENT = _Rule(_("Frequent"), None, None, None, 1, 2)
_QUASI_PERMANENT = _Rule(_("Quasi-permanent"), None, None, None, 2, 2)


def combine(
    sheet: Sheet,
    actions: Actions,
    parameter_set: str,
    expression: str | None,
    *,
    mixed: bool = False,
    relieving: bool = False,
) -> Combinations:
    """Each direction by itself, with only the variable loads that act that way.

    Where weight on one part relieves another, `relieving` also tries the least weight alone. `mixed` tries the full
    and the least weight with the variable loads of both directions, as a continuous member needs.
    """
    row = sheet.row(ParameterSet, parameter_set)
    lifts = (
        mixed or relieving or any(case.reverse for case in [*actions.variable, *(w.full for w in actions.permanent)])
    )
    gamma_G = sheet.given("γ_G", row.gamma_G, ONE, _("Partial factor, permanent"), EN_1990)
    favourable = None
    if lifts:
        meaning = _("Partial factor, permanent and favourable")
        favourable = sheet.given("γ_G,fav", row.gamma_G_favourable, ONE, meaning, EN_1990)
    gamma_Q = sheet.given("γ_Q", row.gamma_Q, ONE, _("Partial factor, variable"), EN_1990)
    ultimate = [_Rule("6.10", gamma_G, favourable, gamma_Q, None, 0)]
    if (expression or row.expression) == "6.10ab":
        xi = sheet.given("ξ", row.xi, ONE, _("Reduction of permanent loads in 6.10b"), EN_1990)
        ultimate = [
            _Rule("6.10a", gamma_G, favourable, gamma_Q, 0, 0),
            _Rule("6.10b", xi * gamma_G, favourable, gamma_Q, None, 0),
        ]
    equilibrium = []
    if lifts:
        tipping, holding = row.gamma_G_equilibrium, row.gamma_G_equilibrium_favourable
        on_full = sheet.given("γ_G,EQU", tipping, ONE, _("For a hold-down force: weight that lifts"), _EQUILIBRIUM)
        on_least = sheet.given("γ_G,EQU,fav", holding, ONE, _("The same: weight that holds down"), _EQUILIBRIUM)
        equilibrium = [_Rule(_("Equilibrium"), on_full, on_least, gamma_Q, None, 0)]

    psi = _write_psi(sheet, actions, parameter_set)
    combiner = _Combiner(actions, psi, mixed, lifts)
    return Combinations(
        actions,
        gamma_G,
        combiner.by("U", ultimate),
        combiner.by("F", [_FREQUENT]),
        combiner.by("QP", [_QUASI_PERMANENT]),
        combiner.by("E", equilibrium) if lifts else [],
        list if mixed else lambda: _Combiner(actions, psi, mixed=True, lifts=True).by("UO", ultimate),
    )


def _write_psi(sheet: Sheet, actions: Actions, parameter_set: str) -> dict[str, tuple[Symbol, Symbol, Symbol]]:
    factors: dict[str, tuple[Symbol, Symbol, Symbol]] = {}
    for action in dict.fromkeys(case.action for case in actions.variable):
        psi, tag, words = sheet.row(Psi, parameter_set, action), action_tag(action), action_words(action)
        factors[action] = (
            sheet.given(f"ψ_0,{tag}", psi.psi_0, ONE, _("Combination factor, {action}", action=words), EN_1990),
            sheet.given(f"ψ_1,{tag}", psi.psi_1, ONE, _("Frequent factor, {action}", action=words), EN_1990),
            sheet.given(f"ψ_2,{tag}", psi.psi_2, ONE, _("Quasi-permanent factor, {action}", action=words), EN_1990),
        )
    return factors


class _Combiner:
    def __init__(
        self, actions: Actions, psi: dict[str, tuple[Symbol, Symbol, Symbol]], mixed: bool, lifts: bool
    ) -> None:
        self.weights, self.psi = actions.permanent, psi
        # Each way is: whether it counts as reverse, which weights are at their least, and the variable loads.
        self.ways: list[tuple[bool, tuple[bool, ...], list[list[LoadCase]]]] = []
        if mixed:
            for least in product((False, True), repeat=len(self.weights)):
                reverse = any(is_least and not w.full.reverse for is_least, w in zip(least, self.weights, strict=True))
                self.ways.append((reverse, least, _compatible(actions.variable)))
            return
        for reverse in (False, True)[: 1 + lifts]:
            least = tuple(weight.full.reverse != reverse for weight in self.weights)
            self.ways.append((reverse, least, _compatible([c for c in actions.variable if c.reverse == reverse])))

    def by(self, code: str, rules: list[_Rule]) -> list[Combination]:
        found, counts = [], [0, 0]
        for (reverse, least, groups), rule in product(self.ways, rules):
            permanent = [
                _term(weight.least, rule.on_least, None) if is_least else _term(weight.full, rule.on_full, None)
                for weight, is_least in zip(self.weights, least, strict=True)
            ]
            for group in groups:
                for leaders in by_action(group) if group[1:] and rule.leading != rule.others else [group]:
                    terms = [self._variable(case, rule, rule.leading) for case in leaders]
                    terms += [self._variable(case, rule, rule.others) for case in group if case not in leaders]
                    counts[reverse] += 1
                    label = f"{code}{'R' * reverse}{counts[reverse]}"
                    found.append(Combination(label, rule.title, reverse, permanent + terms))
        return found

    def _variable(self, case: LoadCase, rule: _Rule, psi: int | None) -> Term:
        return _term(case, rule.on_variable, None if psi is None else self.psi[case.action][psi])


def _term(case: LoadCase, gamma: Expr | None, psi: Expr | None) -> Term:
    return Term(case, gamma, psi, (1 if gamma is None else gamma.value) * (1 if psi is None else psi.value))


def _compatible(variable: list[LoadCase]) -> list[list[LoadCase]]:
    """A roof's imposed load never acts together with snow or wind."""
    actions = {case.action for case in variable}
    if "imposed_H" in actions and actions & _WEATHER:
        return [[c for c in variable if c.action != "imposed_H"], [c for c in variable if c.action not in _WEATHER]]
    return [variable]


def by_action(group: list[LoadCase]) -> list[list[LoadCase]]:
    """All imposed loads are one action, and so is all snow: they lead together."""
    found: dict[str, list[LoadCase]] = {}
    for case in group:
        found.setdefault(case.action.partition("_")[0], []).append(case)
    return list(found.values())
