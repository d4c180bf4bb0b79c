"""Seismic verification of Japanese river and irrigation structures.

The names in `__all__` are the public interface. Every module under `taishin.` is internal.
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING

from taishin.version import __version__

if TYPE_CHECKING:
    from taishin.api.accelerograms import Wave, matched_wave, read_wave
    from taishin.api.cases import Case, Result, check, load, load_example
    from taishin.api.queries import LiquefactionResult, liquefaction, moment_curvature, motion, requirements, zone
    from taishin.api.sections import SectionResult, section
    from taishin.errors import InputError
    from taishin.studies.batch.running import batch
    from taishin.studies.comparison import compare
    from taishin.studies.retrofitting import check_retrofitted, retrofit
    from taishin.studies.study import Study
    from taishin.studies.uncertainty import sensitivity

_HOMES = {
    "errors": ("InputError",),
    "api.cases": ("Case", "Result", "check", "load", "load_example"),
    "api.queries": ("LiquefactionResult", "liquefaction", "moment_curvature", "motion", "requirements", "zone"),
    "api.sections": ("SectionResult", "section"),
    "api.accelerograms": ("Wave", "matched_wave", "read_wave"),
    "studies.study": ("Study",),
    "studies.comparison": ("compare",),
    "studies.uncertainty": ("sensitivity",),
    "studies.retrofitting": ("check_retrofitted", "retrofit"),
    "studies.batch.running": ("batch",),
}
__all__ = [
    "Case", "InputError", "LiquefactionResult", "Result", "SectionResult", "Study", "Wave", "__version__",
    "batch", "check", "check_retrofitted", "compare", "liquefaction", "load", "load_example", "matched_wave", "moment_curvature", "motion",
    "read_wave", "requirements", "retrofit", "section", "sensitivity", "zone",
]  # fmt: skip


def __getattr__(name: str) -> object:
    # On demand, so that `taishin --help` does not wait for numpy.
    for home, names in _HOMES.items():
        if name in names:
            return getattr(import_module(f"taishin.{home}"), name)
    raise AttributeError(f"module 'taishin' has no attribute '{name}'")


def __dir__() -> list[str]:
    return list(__all__)
