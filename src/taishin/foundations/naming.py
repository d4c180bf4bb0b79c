"""What a foundation is called in its checks, its notes and its chapter."""

from __future__ import annotations

from taishin.text import Text, advice, as_text, keyed

SOLE = "F"
"""A foundation that belongs to no one pier has this name in ids and keys. A reader needs none for it."""
FOUNDATION = Text("基礎", "foundation")
SLAB = Text("床版", "slab")
_UNNAMED = {SOLE: FOUNDATION, "barrel": Text("函渠の基礎", "the barrel's foundation")}


def titled(name: str, words: Text) -> Text:
    """Put a foundation's name, if it has one of its own, before the words."""
    return words if name == SOLE else f"{name} " + words


def called(name: str) -> Text:
    """Refer to a foundation within a sentence."""
    return keyed(name, _UNNAMED[name]) if name in _UNNAMED else as_text(name)


def note_on(name: str) -> Text:
    """Begin a note on one foundation."""
    return called(name) + ": "


def pushover_method(residual: float) -> Text:
    """Name a pushover, with the force in kN that it left unbalanced."""
    unbalanced = advice(f"（不つり合い力 {residual:.0e} kN 以下）", f" (unbalanced force below {residual:.0e} kN)")
    return Text("プッシュオーバー解析", "pushover") + unbalanced
