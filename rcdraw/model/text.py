"""Translatable text. A message is written once, with both languages side by side."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

Language = Literal["en", "vi"]
LANGUAGES: tuple[Language, ...] = ("en", "vi")


@dataclass(frozen=True)
class Text:
    """A `str.format` template in each language. Call it to fill in its fields."""

    en: str
    vi: str
    values: tuple[tuple[str, object], ...] = ()

    def __call__(self, **values: object) -> "Text":
        return Text(self.en, self.vi, (*self.values, *values.items()))

    def upper(self) -> "Text":
        """For a title. Its fields are filled in first."""
        return verbatim(self.render("en").upper(), self.render("vi").upper())

    def render(self, language: Language) -> str:
        template = self.vi if language == "vi" else self.en
        return template.format(**{k: v.render(language) if isinstance(v, Text) else v for k, v in self.values})


@dataclass(frozen=True)
class Elevation:
    """A field of a text: a height in its element, which reads as a level in metres."""

    height: float

    def __str__(self) -> str:
        return f"{self.height / 1000:+.3f}" if abs(self.height) >= 0.5 else "±0.000"


# A plain string is the user's own text, or notation that reads the same in every language.
Words = Text | str


def render(words: Words, language: Language) -> str:
    return words.render(language) if isinstance(words, Text) else words


def verbatim(en: str, vi: str) -> Text:
    """Words that are already in each language, and have no fields."""
    en, vi = (own.replace("{", "{{").replace("}", "}}") for own in (en, vi))
    return Text(en, vi)


def joined(parts: Iterable[Words | Elevation], separator: str = ", ") -> Text:
    values = tuple((f"part{index}", part) for index, part in enumerate(parts))
    template = separator.join(f"{{{name}}}" for name, _ in values)
    return Text(template, template, values)


def raised(words: Words, datum: float) -> Words:
    """With its levels as they are when its element stands at `datum`."""

    def field(value: object) -> object:
        if isinstance(value, Elevation):
            return Elevation(value.height + datum)
        return raised(value, datum) if isinstance(value, Text) else value

    if isinstance(words, str):
        return words
    return Text(words.en, words.vi, tuple((name, field(value)) for name, value in words.values))
