"""The joint between a pile's head and its slab (杭頭結合部)."""

from __future__ import annotations

from taishin.formats.model import Model


class PileHeadInput(Model):
    """How a pile's head is held in the slab."""
