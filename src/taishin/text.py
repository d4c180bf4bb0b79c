"""What users read, in both languages."""

from __future__ import annotations

import locale
import os
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

Lang = Literal["ja", "en"]


@dataclass(frozen=True, slots=True)
class Text:
    """A text is the same words in Japanese and in English. Calling it with a language picks one."""

    ja: str
    en: str

    def __call__(self, lang: Lang) -> str:
        return self.ja if lang == "ja" else self.en

    def __add__(self, other: Text | str) -> Text:
        other = as_text(other)
        return Text(self.ja + other.ja, self.en + other.en)

    def __radd__(self, other: str) -> Text:
        return Text(other + self.ja, other + self.en)

    def format(self, **values: object) -> Text:
        """Fill `{name}` fields; a value that is itself a Text is taken in the same language."""

        def fill(lang: Lang) -> str:
            return self(lang).format(**{k: v(lang) if isinstance(v, Text) else v for k, v in values.items()})

        return Text(fill("ja"), fill("en"))


Words = Text | str
"""A plain string is a name, a symbol or the user's own text: the same in both languages."""

COMMA = Text("、", ", ")
SPACE = Text("", " ")


def as_text(words: Words) -> Text:
    """Take a plain string as the same in both languages."""
    return words if isinstance(words, Text) else Text(words, words)


def join(parts: Iterable[Words], separator: Words = COMMA) -> Text:
    """Join the parts in each language, by default with that language's comma."""
    texts = [as_text(part) for part in parts]
    between = as_text(separator)
    return Text(between.ja.join(t.ja for t in texts), between.en.join(t.en for t in texts))


def use_one_of(choices: Iterable[str]) -> Text:
    """Word the remedy for a value that is not among the choices."""
    return Text("次のいずれかにしてください: ", "Use one of: ") + ", ".join(choices)


def system_language() -> Lang:
    """Return Japanese where the locale is Japanese, and English anywhere else."""
    names = (os.environ.get(name) for name in ("LC_ALL", "LC_MESSAGES", "LANG"))
    name = next(filter(None, names), None)
    if name is None:
        try:
            name = locale.getlocale()[0]  # "Japanese_Japan" on Windows
        except ValueError:
            name = None
    return "ja" if name and name.lower().startswith("ja") else "en"
