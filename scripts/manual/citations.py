"""Which modules make the steps, decisions and checks that cite each clause, as seen by running cases.

Import it before the standards, so that it sees their constants made.
"""

import inspect
import re
from collections import defaultdict
from pathlib import Path

import taishin
from taishin import examples
from taishin.calc import Decision, Step, Subject

SOURCE = Path(taishin.__file__).parent
TEXTS = {"R2 IV": "R2", "Headworks standard": "Headworks", "Land improvement guideline": "Land"}
_LABEL = re.compile(rf"({'|'.join(TEXTS)}|H24 (?:IV|V|I{{1,3}})) (\d[\d.]*(?:, \d[\d.]*)*)")
_SPECTRUM = {"points": [[0.1, 700], [1, 1200], [5, 200]], "peak": 500, "source": "-"}
_FURTHER_LOADS = {
    "method": "static",
    "site.spectra.L2-1": _SPECTRUM,
    "piers.0.snow": {"load": 2, "area": 10, "elevation": 12},
    "piers.0.tsunami": [{"force": 100, "elevation": 3}],
}
CASES = [
    *((name, {}) for name in examples.names()),
    ("sluice-gate", _FURTHER_LOADS),
    ("sluice-gate", {**_FURTHER_LOADS, "standard": "river-h24"}),
    ("sluice-gate-1970s", {"standard": "river-h24"}),
    ("sluice-gate-asymmetric", {"standard": "river-h24"}),
    ("sluiceway", {"standard": "river-h24"}),
    ("pump-station", {"method": "seismic-coefficient"}),
    ("pump-station", {"method": "response-acceleration"}),
    ("retaining-wall", {"members_by": "allowable-stress"}),
]
"""Every example, and the editions, methods and loads that the examples lack."""


def _maker() -> str | None:
    """The module that is making a record now; None where one is only being copied."""
    frame = inspect.currentframe()
    is_copy = False
    while frame := frame.f_back:
        path, name = Path(frame.f_code.co_filename), frame.f_code.co_name
        is_copy = (is_copy or (name, path.name) == ("replace", "dataclasses.py")) and name != "cited"
        if path.is_relative_to(SOURCE / "calc") and (body := frame.f_locals.get("body")):
            path = Path(body.__code__.co_filename)  # A function under @formula.
        if path.is_relative_to(SOURCE) and not path.is_relative_to(SOURCE / "calc"):
            return None if is_copy else path.relative_to(SOURCE).as_posix()
    return None


_MAKERS: defaultdict[str, set[str]] = defaultdict(set)


def _watch(record: type) -> None:
    make = record.__init__

    def make_and_note(self, *args, **kwargs):
        make(self, *args, **kwargs)
        if self.ref and (cited := _LABEL.match(self.ref.label.en)) and (module := _maker()):
            for number in cited[2].split(", "):
                _MAKERS[f"{TEXTS.get(cited[1], cited[1])} {number}"].add(module)

    record.__init__ = make_and_note


for _record in (Step, Decision, Subject):
    _watch(_record)


def cited_by() -> dict[str, set[str]]:
    """The modules by clause, such as `R2 6.5.1`."""
    for case in [taishin.load_example(name, settings) for name, settings in CASES]:
        taishin.check(case)
    return dict(_MAKERS)
