"""Writes the effects that govern: their design loads, their equilibrium, and a drawing of each pattern."""

import weakref
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from design.actions.combinations import Combination
from design.actions.gathering import action_words
from design.actions.model import Effect
from design.language import Words, _, listed, notation
from design.sheet.entries import HOUSE, NO_SOURCE, Column, Source, Step
from design.sheet.expr import Symbol
from design.sheet.sheet import Sheet
from design.sheet.units import KN, KNM, KNM3, M
from design.statics.cases import REACTION
from design.statics.deflected import deflection
from design.statics.design_loads import DesignLoads, towards
from design.statics.envelope import Analysis, Envelope, Sections, Worst
from design.statics.equilibrium import Equilibrium, Hanging, Places, letter
from design.statics.figures import pattern_figure
from design.statics.member import DEFLECTION, MOMENT, SHEAR, Member, Part

_EFFECTS = {
    MOMENT: (Equilibrium.moment, KNM),
    SHEAR: (Equilibrium.shear, KN),
    REACTION: (lambda pattern, support: pattern.reaction(int(support)), KN),
    DEFLECTION: (deflection, KNM3),
}
_COLUMNS = [Column(_("No.")), Column(_("Combination")), Column(_("Factors")), Column("", "M", KNM), Column("", "V", KN)]


class Working:
    """The one span of a member, or a cantilever's length, is called ℓ, and the caller writes that line.

    A check needs only the envelopes' values, so the lines behind them are written when the sheet is read.
    """

    def __init__(self, sheet: Sheet, analysis: Analysis) -> None:
        # The sheet keeps what it writes later: in a cycle, sheets would pile up until a slow full collection.
        self.sheet: Sheet = weakref.proxy(sheet)
        self.analysis, self._loads = analysis, DesignLoads(self.sheet)
        self._lengths = _Lengths(self.sheet, analysis.member)
        self._hanging: Hanging = {}
        self._worked: dict[Worst, Step] = {}
        self._undrawn: list[tuple[Symbol, Worst]] = []
        self._figures = 0

    def write(
        self,
        name: str,
        worst: Worst,
        meaning: Words,
        key: str = "",
        draw: bool = True,
        source: Source = NO_SOURCE,
        places: Places = tuple,
    ) -> Effect:
        """The size of the effect; zero where no pattern gives it that sign."""
        unit = _EFFECTS[worst.effect][1]
        if worst.value <= 0:
            meaning = _("{effect}: no combination gives one", effect=meaning)
            return Effect(self.sheet.given(name, 0.0, unit, meaning, source, key), "")
        step = Step(name, worst.value, unit, None, meaning, source, key)
        if key:
            self.sheet.values[key] = worst.value
        self.sheet.later(partial(self._explain, step, worst, draw, places))
        return Effect(step, worst.situation)

    def draw(self) -> None:
        """Ends a passage with the resultants that its lines used, and the patterns behind its effects."""
        self.sheet.later(self._draw)

    def _explain(self, step: Step, worst: Worst, draw: bool, places: Places, sheet: Sheet) -> None:
        if worst in self._worked and self._worked[worst].name != step.name:
            step.formula = self._worked[worst]
        else:
            pattern = Equilibrium(
                sheet, worst, self._loads, self._lengths.of, self._lengths.next_tag, self._hanging, places
            )
            step.formula = towards(worst.sign, _EFFECTS[worst.effect][0](pattern, worst.x))
            self._worked[worst] = step
            if draw and not self.analysis.sections.uniform:
                self._undrawn.append((step, worst))
        sheet.add(step)

    def _draw(self, sheet: Sheet) -> None:
        self._loads.write_table()
        patterns, self._undrawn = self._undrawn, []
        if patterns:
            self._figures += 1
            section, effects = sheet.section_title, listed(notation(step.name) for step, _worst in patterns)
            title = _("{section}: loads for {effects} (at the ring), in kN/m and kN", section=section, effects=effects)
            sheet.figure(f"patterns-{self._figures}", title, partial(pattern_figure, patterns))


class _Lengths:
    """The parts' lengths, each written when it is first needed, and the count of the patterns that have lines."""

    def __init__(self, sheet: Sheet, member: Member) -> None:
        self.sheet, self.member, self.patterns = sheet, member, 0
        self.written: dict[Part, Symbol] = {}

    def of(self, part: Part) -> Symbol:
        if part not in self.written:
            low, high = self.member.between_axes(part)
            supports = "".join(letter(support) for support in (part.left, part.right) if support is not None)
            if self.member.parts == [part] or self.member.spans == [part]:
                self.written[part] = Symbol("ℓ", high - low, M)
            else:
                meaning = _("Span {supports}", supports=supports) if supports[1:] else None
                meaning = meaning or _("Overhang beyond the axis of support {support}", support=supports)
                self.written[part] = self.sheet.given(f"ℓ_{supports}", high - low, M, meaning)
        return self.written[part]

    def next_tag(self) -> str:
        self.patterns += 1
        return f"p{self.patterns}"


def list_combinations(sheet: Sheet, analysis: Analysis) -> None:
    sheet.later(partial(_list_combinations, analysis))


def _list_combinations(analysis: Analysis, sheet: Sheet) -> None:
    member, (_actions, _gamma_G, *sets, _opposed) = analysis.member, analysis.combinations

    def rows() -> Iterator[list[Words | float]]:
        for combination in (one for found in sets for one in found):
            for form, words in _forms(combination, analysis.sections.uniform):
                alone = Envelope(Sections(member, [term.case for term in form.terms]), [form])
                M = max((alone.largest(MOMENT, sign) for sign in (1, -1)), key=lambda worst: worst.value)
                yield [combination.label, words, _factors(form), M.sign * M.value, alone.largest_shear().value]

    if member.is_continuous and any(
        weight.full.other_bound is not None for weight in analysis.combinations.actions.permanent
    ):
        sheet.note(_("On a span where it relieves, the permanent load counts with its least value."), HOUSE)
    title = _("Combinations tried, each with the largest effects that it has alone. The first action named leads.")
    sheet.listing(title, _COLUMNS, lambda: list(rows()))


def _forms(combination: Combination, uniform: bool) -> list[tuple[Combination, Words]]:
    """Where there is a Q_k, the loads all spread come first, for comparison."""
    words = combination.description
    if not uniform or all(term.case.point is None or not term.factor for term in combination.terms):
        return [(combination, words)]
    spread = [term._replace(case=replace(term.case, point=None)) for term in combination.terms]
    return [(replace(combination, terms=spread), words), (combination, listed([words, _("or its concentrated load")]))]


def _factors(combination: Combination) -> Words:
    factors = {term.case.action: term.factor for term in combination.terms}
    terms = (notation("{n:.3g} × {action}", n=n, action=action_words(action)) for action, n in factors.items())
    return listed(terms, " + ")
