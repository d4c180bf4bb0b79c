"""Taking a new boring into a case: what the page shows of it beside the structure, and the edits that follow."""

from __future__ import annotations

import math
from contextlib import suppress
from typing import Any

from taishin.api.example_values import unreviewed_values
from taishin.errors import InputError, refusal
from taishin.formats.borings import boring_to_dict, read_boring
from taishin.formats.files import parse_number, tidy
from taishin.formats.model import ELEVATION, meaning_of, validated
from taishin.formats.yaml_file import Document
from taishin.ground.boring import Boring
from taishin.site import SiteInput, survey
from taishin.site.inputs import BoringInput
from taishin.standards.places import Municipality, municipalities
from taishin.standards.zones import zone_of
from taishin.text import Lang, Text
from taishin.web.shifting import Edit, shift_edits, structure_elevations

_KM_PER_DEGREE = 111.2
_FARTHEST_OFFICE = 50.0
"""In km. A municipality whose office is further from the hole only shares its name with the one meant."""


def _site(document: Document) -> dict[str, Any]:
    site = document.data.get("site")
    return site if isinstance(site, dict) else {}


def _old_collar(document: Document) -> float | None:
    own = {key: value for key, value in _site(document).items() if key in ("boring", "elevation")}
    with suppress(InputError):
        return survey(validated(SiteInput, {**own, "zone": "A1"}), document.open).boring.elevation
    return None


def _distance(place: Municipality, position: tuple[float, float]) -> float:
    if place.office is None:
        return math.inf
    north, east = position
    return _KM_PER_DEGREE * math.hypot(
        north - place.office[0], (east - place.office[1]) * math.cos(math.radians(north))
    )


def place_of(boring: Boring) -> tuple[Municipality, bool] | None:
    """Find the boring's municipality, and tell whether its address names it. If not, it has the nearest office."""
    position = boring.position
    places = list(municipalities().values())
    named = [place for place in places if place.city + place.name in boring.address]
    if position is None:
        certain = [place for place in named if place.full_name in boring.address]
        return (max(certain, key=lambda place: len(place.full_name)), True) if certain else None
    for candidates in (named, places):
        near = [place for place in candidates if _distance(place, position) <= _FARTHEST_OFFICE]
        if near:
            return min(near, key=lambda place: _distance(place, position)), candidates is named
    return None


def _offered_place(boring: Boring, lang: Lang) -> dict[str, Any] | None:
    found = place_of(boring)
    if found is None:
        return None
    place, is_named = found
    return {"name": place.full_name, "zone": zone_of(place).label(lang), "is_named": is_named}


def _leftovers(document: Document) -> list[str]:
    """List the keys of `site` that complete or correct the old boring."""
    return [key for key in BoringInput.model_fields if key != "boring" and _site(document).get(key)]


def boring_offer(document: Document, name: str, lang: Lang) -> dict[str, Any]:
    """Describe the boring in the file `name`, with the structure's elevations and what the old boring leaves behind."""
    boring = read_boring(document.open("site.boring", name))
    elevations = [leaf for leaf in structure_elevations(document) if leaf.path[0] not in ("uncertain", "retrofits")]
    unreviewed = {value.leaf.key for value in unreviewed_values(document)}
    return {
        "boring": boring_to_dict(boring, lang),
        "address": boring.address,
        "inclination": boring.inclination,
        "old_collar": _old_collar(document),
        "elevations": [{"key": leaf.key, "value": leaf.metres} for leaf in elevations if leaf.metres is not None],
        "are_the_examples": bool(elevations) and all(leaf.key in unreviewed for leaf in elevations),
        "leftovers": [
            {"key": key, "title": meaning_of(BoringInput.model_fields[key])(lang)} for key in _leftovers(document)
        ],
        "place": _offered_place(boring, lang),
        "place_is_the_examples": "site.place" in unreviewed and "zone" not in _site(document),
    }


def _metres(typed: object, least: float, most: float) -> float:
    number = parse_number(tidy(str(typed)))
    if number is None or not least <= number <= most:
        raise refusal(
            Text(f"「{typed}」は使えません。", f"'{typed}' cannot be used."),
            Text(f"{least:g}〜{most:g} m の数値を入れてください。", f"Give a number from {least:g} to {most:g} m."),
        )
    return number


def boring_edits(document: Document, choice: dict[str, Any]) -> list[Edit]:
    """Return the edits for the user's `choice`: the file's `name`, the keys to `clear`, and any `shift`, `collar` or `place`."""
    _, lowest, highest = ELEVATION
    edits: list[Edit] = [(["site", "boring"], choice["name"])]
    edits += [(["site", key], None) for key in _leftovers(document) if key in choice["clear"]]
    if choice.get("place"):
        # A zone would win over the place.
        edits += [(["site", "place"], choice["place"]), (["site", "zone"], None)]
    if choice.get("collar") is not None:
        edits.append((["site", "elevation"], str(_metres(choice["collar"], lowest, highest))))
    if choice.get("shift") is not None:
        edits += shift_edits(document, _metres(choice["shift"], lowest - highest, highest - lowest))
    return edits
