"""What users read, in both languages."""

from __future__ import annotations

import locale
import os
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal

Lang = Literal["ja", "en"]


@dataclass(frozen=True, slots=True)
class Text:
    """A text is the same words in Japanese and in English. Calling it with a language picks one."""

    ja: str
    en: str
    _on_paper: Text | None = field(default=None, compare=False, repr=False, kw_only=True)

    @property
    def on_paper(self) -> Text:
        """These are the words for the client's PDF and Word: without any `advice`, and with each `keyed` name in words."""
        return self._on_paper or self

    def __call__(self, lang: Lang) -> str:
        return self.ja if lang == "ja" else self.en

    def __add__(self, other: Text | str) -> Text:
        other = as_text(other)
        on_paper = self.on_paper + other.on_paper if self._on_paper or other._on_paper else None
        return Text(self.ja + other.ja, self.en + other.en, _on_paper=on_paper)

    def __radd__(self, other: str) -> Text:
        return as_text(other) + self

    def format(self, **values: object) -> Text:
        """Fill `{name}` fields; a value that is itself a Text is taken in the same language."""

        def fill(lang: Lang) -> str:
            return self(lang).format(**{k: v(lang) if isinstance(v, Text) else v for k, v in values.items()})

        texts = {name: value for name, value in values.items() if isinstance(value, Text) and value._on_paper}
        if not texts and not self._on_paper:
            return Text(fill("ja"), fill("en"))
        printed = values | {name: text.on_paper for name, text in texts.items()}
        return Text(fill("ja"), fill("en"), _on_paper=self.on_paper.format(**printed))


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
    on_paper = None
    if any(text._on_paper for text in texts):
        on_paper = join((text.on_paper for text in texts if text.on_paper.en), between)
    return Text(between.ja.join(t.ja for t in texts), between.en.join(t.en for t in texts), _on_paper=on_paper)


def advice(ja: str, en: str) -> Text:
    """Word what only the program's user needs, such as the key to set. The client's report leaves it out."""
    return Text(ja, en, _on_paper=Text("", ""))


def keyed(key: Words, words: Words) -> Text:
    """Name something by its `key` for the program's user, and in `words` for the client."""
    return Text(as_text(key).ja, as_text(key).en, _on_paper=as_text(words).on_paper)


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
