"""Refusing a pier whose elevations do not fit each other, its gates or its water."""

from __future__ import annotations

from collections.abc import Sequence

from taishin.errors import InputError, Problem
from taishin.structures.gate.inputs import GateInput
from taishin.structures.pier.inputs.pier import PierInput, WaterLevels
from taishin.text import Text


def refuse_misfit_elevations(pier: PierInput, gates: Sequence[GateInput], water: WaterLevels) -> None:
    """Refuse the pier's own misfits, or if it has none, those of its gates and water."""
    if problems := _misfits_within(pier) or _misfits_with_gates(pier, gates, water):
        raise InputError(*problems)


def _misfits_within(pier: PierInput) -> list[Problem]:
    """Find the pier's elevations that its other elevations rule out, such as a height given in place of one."""
    deck = pier.deck_underside
    ranges = []
    if pier.has_section:
        ranges.append(("top", pier.cap, pier.bottom + 0.3, pier.bottom + 60))
    if pier.deck:
        ranges.append(("deck.underside", deck, pier.cap + 0.3, pier.cap + 60))
    for index, load in enumerate(pier.loads):
        limits = (max(deck - 5, pier.cap), deck + 30) if load.on == "deck" else (pier.bottom, pier.cap + 10)
        ranges.append((f"loads.{index}.elevation", load.elevation, *limits))
    for index, wave in enumerate(pier.tsunami):
        ranges.append((f"tsunami.{index}.elevation", wave.elevation, pier.bottom + 0.3, deck))
    if pier.snow:
        ranges.append(("snow.elevation", pier.snow.elevation, deck, deck + 30))
    if fill := pier.backfill:
        ranges.append(("backfill.top", fill.top, pier.bottom + 0.1, deck + 5))
        ranges.append(("backfill.water_level", fill.water_level, -200.0, fill.top))
    return [
        Problem(
            Text(
                f"標高 {value:g} m は、この堰柱の他の標高と合いません。",
                f"The elevation {value:g} m does not fit this pier's other elevations.",
            ),
            Text(
                f"高さではなく標高を、{low:g}〜{high:g} m の範囲で指定してください。",
                f"Give an elevation, not a height, from {low:g} to {high:g} m.",
            ),
            field,
        )
        for field, value, low, high in ranges
        if not low <= value <= high
    ]


def _misfits_with_gates(pier: PierInput, gates: Sequence[GateInput], water: WaterLevels) -> list[Problem]:
    deck = pier.deck_underside
    low, high = (pier.bottom, pier.cap) if pier.has_section else (pier.bottom - 12, deck)
    misfits = [
        (Text("敷高", "sill"), "gate.sill", gate.sill, low, high) for gate in gates if not low <= gate.sill < high
    ]
    for gate in gates:
        if low <= gate.sill < high and "open" in gate.states and (lifted := gate.sill + gate.lift) >= deck:
            name = Text("全開時の扉体下端", "foot of the open leaf")
            misfits.append((name, "gate.sill + gate.lift", lifted, gate.sill, deck))
    if (level := max(water.upstream, water.downstream)) > deck:
        misfits.append((Text("水位", "water level"), "water", level, low, deck))
    return [
        Problem(
            Text(
                f"{name.ja} ({key}) の標高 {value:g} m が、この躯体の標高と合いません。",
                f"The {name.en} ({key}), at {value:g} m, does not fit this structure's elevations.",
            ),
            Text(
                f"{least:g}〜{most:g} m にするか、躯体の標高を確認してください。",
                f"Give it between {least:g} and {most:g} m, or check the structure's elevations.",
            ),
        )
        for name, key, value, least, most in misfits
    ]
