"""A message with its values. Making one formats nothing, so a check pays for no text."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any, Protocol


class Speaker(Protocol):
    def translate(self, message: str, plural: str = "", count: int = 1) -> str: ...

    def number(self, figures: str) -> str: ...


class Text:
    """As a `str` it is English. A value may be a number, a user's text or another `Text`."""

    __slots__ = ("message", "values")

    def __init__(self, message: str, /, **values: Any) -> None:
        self.message = message
        self.values = values

    def template(self, speaker: Speaker | None) -> str:
        return speaker.translate(self.message) if speaker else self.message

    def said_by(self, speaker: Speaker | None) -> str:
        if not self.values:
            return self.template(speaker)
        return self.template(speaker).format_map({name: _Value(v, speaker) for name, v in self.values.items()})

    def __str__(self) -> str:
        return self.said_by(None)

    def __format__(self, spec: str) -> str:
        return format(str(self), spec)

    def __repr__(self) -> str:
        return f"Text({str(self)!r})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Text) and (self.message, self.values) == (other.message, other.values)

    def __hash__(self) -> int:
        return hash(self.message)


Words = str | Text  # a plain str is a user's text or a symbol, and is the same in every language

_CONSTANTS: dict[str, Text] = {}


def _(message: str, /, **values: Any) -> Text:
    """The name that gettext's tools look for. A message with no values is a constant, so it is made only once."""
    if not values and message in _CONSTANTS:
        return _CONSTANTS[message]
    text = object.__new__(Text)
    text.message, text.values = message, values
    if not values:
        _CONSTANTS[message] = text
    return text


class ngettext(Text):
    """A message whose form follows `{count}`."""

    __slots__ = ("plural",)

    def __init__(self, singular: str, plural: str, count: int, /, **values: Any) -> None:
        super().__init__(singular, count=count, **values)
        self.plural = plural

    def template(self, speaker: Speaker | None) -> str:
        if speaker:
            return speaker.translate(self.message, self.plural, self.values["count"])
        return self.message if self.values["count"] == 1 else self.plural


class notation(Text):
    """Numbers, symbols and punctuation alone, such as `{n} Ø {d:g}`: only the decimal sign follows the language."""

    __slots__ = ()

    def template(self, speaker: Speaker | None) -> str:
        return self.message


class deferred(Text):
    """Words that take work to choose. They are chosen when they are said."""

    __slots__ = ("choose",)

    def __init__(self, choose: Callable[[], Text]) -> None:
        self.choose = choose

    def __getattr__(self, name: str) -> Any:
        if name not in Text.__slots__:
            raise AttributeError(name)
        return getattr(self.choose(), name)

    def said_by(self, speaker: Speaker | None) -> str:
        return self.choose().said_by(speaker)


def term(label: str) -> Text:
    """An input's label, a choice or a shipped row's name. The catalogues gather these from the records and tables."""
    return Text(label)


def listed(parts: Iterable[Words], separator: str = ", ") -> Text:
    """A list of things that each stand alone. Never the pieces of a sentence."""
    named = {f"part{index}": part for index, part in enumerate(parts)}
    return notation(separator.join(f"{{{name}}}" for name in named), **named)


class _Value:
    __slots__ = ("speaker", "value")

    def __init__(self, value: Any, speaker: Speaker | None) -> None:
        self.value, self.speaker = value, speaker

    def __format__(self, spec: str) -> str:
        if isinstance(self.value, Text):
            return self.value.said_by(self.speaker)
        written = format(self.value, spec)
        return self.speaker.number(written) if self.speaker and not isinstance(self.value, str) else written
