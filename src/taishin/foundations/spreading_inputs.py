"""The waterfront toward which liquefied ground may spread (側方流動)."""

from __future__ import annotations

from taishin.formats.model import Model


class LateralSpreadingInput(Model):
    """Where a foundation stands from the waterfront (水際線)."""
