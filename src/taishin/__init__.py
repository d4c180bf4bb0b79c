"""Seismic verification of Japanese river and irrigation structures.

The names in `__all__` are the public interface. Every module under `taishin.` is internal.
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING

from taishin.version import __version__

if TYPE_CHECKING:
    from taishin.accelerograms import Wave, matched_wave, read_wave
    from taishin.api import Case, Result, check, load, load_example
    from taishin.errors import InputError
    from taishin.queries import LiquefactionResult, liquefaction, moment_curvature, motion, requirements, zone

__all__ = [
    "Case", "InputError", "LiquefactionResult", "Result", "Wave", "__version__",
    "check", "liquefaction", "load", "load_example", "matched_wave", "moment_curvature", "motion", "read_wave", "requirements", "zone",
]  # fmt: skip


def __getattr__(name: str) -> object:
    # On demand, so that `taishin --help` does not wait for numpy.
    if name not in __all__:
        raise AttributeError(f"module 'taishin' has no attribute '{name}'")
    return next(
        getattr(module, name)
        for home in ("errors", "api", "queries", "accelerograms")
        if hasattr(module := import_module(f"taishin.{home}"), name)
    )


def __dir__() -> list[str]:
    return list(__all__)
