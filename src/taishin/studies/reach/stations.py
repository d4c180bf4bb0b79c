"""Where a row of a batch stands on its river, and the levels that it has there."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from taishin import terms
from taishin.api.cases import Case, Result
from taishin.calc import OWN, Check, Step, Verdict
from taishin.calc.steps import Term
from taishin.errors import InputError
from taishin.facilities import KINDS
from taishin.facilities.base import Facility
from taishin.formats.chainage import bank_of, chainage_of
from taishin.formats.files import InputFile, tidy
from taishin.formats.inventory import InventoryRow
from taishin.formats.vocabulary import choice_for
from taishin.formats.yaml_file import MOST_BYTES, Document, typed_value

_SECTION_KINDS = ("levee", "floodwall", "sheet-pile-wall")
_PLACE_KEYS = ("kind", "river", "bank", "chainage")


@dataclass(frozen=True)
class ReachStation:
    """A station is one row of a batch on its river. Its chainage is in km, and its levels are elevations in m."""

    id: str
    name: str = ""
    kind: str | None = None
    verdict: str = "ERROR"
    title: str | None = None
    """This is the title of its governing check."""
    river: str | None = None
    bank: str | None = None
    sheet: str | None = None
    chainage: float | None = None
    crest: float | None = None
    settled_crest: float | None = None
    check_level: float | None = None
    shortfall: float | None = None

    @property
    def is_section(self) -> bool:
        """A section stands for a length, and any other facility is a mark. A row of no known kind may be a section."""
        return self.kind is None or self.kind in _SECTION_KINDS


def _place(river: object, bank: object, chainage: object) -> dict[str, Any]:
    """Give the columns of a place, of which any that cannot be read is left out."""
    place: dict[str, Any] = {
        "river": "".join(tidy(river).split()) if isinstance(river, str) else None,
        "bank": bank_of(bank) if isinstance(bank, str) else None,
    }
    with suppress(InputError):
        found = chainage_of(str(chainage))
        banks = {place["bank"], found.bank} - {None}
        place |= {"chainage": round(found.metres / 1000, 6), "bank": banks.pop() if len(banks) == 1 else None}
    return {key: value for key, value in place.items() if value not in (None, "")}


def columns_of(case: Case, result: Result) -> dict[str, Any]:
    """Give what a verified case adds to its line of the summary: its place, and with a chainage its levels."""
    facility = case._facility
    place = _place(facility.river, facility.bank, facility.chainage)
    if facility.chainage is None or facility.kind not in _SECTION_KINDS:
        return place
    crest, level = _crest_and_level(facility, result)
    settlement = worst_settlement(result.checks)
    settled = None if settlement is None else crest - settlement
    shortfall = None if settled is None else max(level - settled, 0.0)
    levels = {"crest": crest, "settled_crest": settled, "check_level": level, "shortfall": shortfall}
    return place | {key: None if value is None else round(value, 6) for key, value in levels.items()}


def _is(step: object, term: Term) -> bool:
    """Tell whether a step was made from this entry of the glossary, however that is worded."""
    return isinstance(step, Step) and step.title is term.title


def _crest_and_level(facility: Facility, result: Result) -> tuple[float, float]:
    """These do not come from the checks, because one that fails in words or does not apply has no numbers."""
    # A batch of other kinds need not load the plane-strain solver.
    from taishin.facilities.floodwall import Floodwall
    from taishin.facilities.levee import Levee
    from taishin.facilities.sheet_pile_wall import SheetPileWall
    from taishin.structures.levee.checks.crest import Freeboard

    if isinstance(facility, Floodwall | SheetPileWall):
        top = facility.wall.step("top", "z_c")
    else:
        assert isinstance(facility, Levee)
        steps = (node for node in result._calculation.ids if isinstance(node, Step))
        top = next(step for step in steps if _is(step, terms.CREST_BEFORE_EARTHQUAKE))
    return top.value, Freeboard(top, facility.check_water, OWN).level.value


def worst_settlement(checks: Sequence[Check]) -> float | None:
    """Return the greatest settlement in the checks of height, or None where a milder one would stand for the worst."""
    heights = [check for check in checks if check.component == "crest" and check.verdict is not Verdict.NOT_APPLICABLE]
    settlements = {
        check: check.demand.value for check in heights if check.demand and _is(check.demand, terms.SETTLEMENT_OF_CREST)
    }
    in_words = {check.verdict for check in heights if check.demand is None}
    fails_by_a_number = any(check.verdict is Verdict.NG for check in settlements)
    if Verdict.NG in in_words or (in_words and not fails_by_a_number):
        return None
    return max(settlements.values(), default=None)


def may_have_chainage(row: InventoryRow) -> bool:
    """Tell without parsing the case, so that a large batch with no chainages still stops at once."""
    if "chainage" in row.settings:
        return True
    try:
        return "chainage" in InputFile.read(row.path, MOST_BYTES).text()
    except InputError:
        return False


def columns_as_written(row: InventoryRow) -> dict[str, Any]:
    """Give the kind and the place of a row that was refused or never reached, as far as they can be read."""
    written: dict[str, object] = {}
    with suppress(InputError):
        written |= Document.read(row.path).data
    for key in row.settings.keys() & _PLACE_KEYS:
        written[key] = None
        with suppress(InputError):
            written[key] = typed_value(str(row.settings[key]))
    kind = choice_for(str(written.get("kind")), KINDS)
    return ({"kind": kind} if kind else {}) | _place(written.get("river"), written.get("bank"), written.get("chainage"))


def station_of(summary: Mapping[str, Any], sheet: str | None) -> ReachStation:
    """Make a station from a line of the summary. One in which nothing was verified does not pass."""
    values = {key: summary[key] for key in ReachStation.__dataclass_fields__ if key in summary}
    if summary.get("verified") is False:
        values["verdict"] = "INCOMPLETE"
    return ReachStation(**values, sheet=sheet)
