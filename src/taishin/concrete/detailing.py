"""The detailing of a section that forms a plastic hinge, and the limits that follow from it."""

from __future__ import annotations

from collections.abc import Iterable

from taishin.calc import OWN, Step, computed, given, minimum
from taishin.concrete.inputs import Callout
from taishin.concrete.section import ConcreteSection, SectionInBending
from taishin.standards.road import detailing
from taishin.standards.road.detailing import DetailingFlaw
from taishin.standards.road.materials import SEISMIC_INCREASE
from taishin.text import Text, advice, join

_FLAWED = Text(
    "断面「{name}」は、道路橋示方書の変形性能が前提とする構造細目を満たさない（{flaw}）。",
    "Section {name} lacks the detailing that the road bridge specification's ductility presumes ({flaw}).",
)
_LIMITED = Text(
    "断面「{name}」（{flaw}）は、終局塑性率を {most:g} までとして許容塑性率を制限した（独自の値）。",
    "Section {name} ({flaw}): the allowable ductility is limited by an ultimate ductility of {most:g}. That figure is our own.",
) + advice("overrides の {key} で変更できる。", " Override {key} to change it.")
_SHORT_LAP = Text(
    "断面「{name}」の重ね継手は必要な長さに足りない。塑性化を見込まず、鉄筋の許容応力度と曲げ耐力を長さの比で低減した（独自の方法）。",
    "The laps of section {name} are shorter than they need to be. It may not yield, and its bars' allowable stress and its flexural strength are reduced in proportion (our own rule).",
) + advice("必要な長さは overrides の {key} で変更できる。", " Override {key} to change the length that they need.")


def detailing_flaws(bending: SectionInBending) -> list[DetailingFlaw]:
    """List what the section lacks. A closed jacket confines the core and clamps its laps."""
    section = bending.section
    hoops = section.given.hoops
    groups = section.geometry.groups
    spacing = Callout.parse(hoops.bars).spacing if hoops and hoops.hooked else None
    is_hooped = spacing is not None and spacing <= detailing.WIDEST_CONFINING_SPACING
    round_area = sum(group.bar.area * len(group.centres) for group in groups if not group.bar.deformed)
    found = {
        DetailingFlaw.UNCONFINED: not (is_hooped or bending.is_jacketed),
        DetailingFlaw.ROUND_BARS: round_area > 1e6 * section.bar_areas.sum() / 2,
        DetailingFlaw.LAP_SPLICE: any(group.given.lap for group in groups) and not bending.is_jacketed,
    }
    return [flaw for flaw, is_found in found.items() if is_found]


def warn_of_detailing(hinges: Iterable[SectionInBending]) -> None:
    """Warn of each flaw in these hinges, whether or not it limits them."""
    for bending in hinges:
        if flaws := [flaw.label for flaw in detailing_flaws(bending)]:
            bending.section.materials.sheet.warn(_FLAWED.format(name=bending.section.label, flaw=join(flaws)))


def limited_by_detailing(allowable: Step, hinges: Iterable[SectionInBending], alpha: Step) -> Step:
    """Return an allowable ductility within what the worst of these hinges permits, and say so beside the verdict."""
    caps = []
    for bending in hinges:
        sheet = bending.section.materials.sheet
        for flaw in detailing_flaws(bending):
            key = f"ultimate_ductility/{flaw}"
            ultimate = sheet.adjustable(key, flaw.ultimate_ductility, 1)
            cap = detailing.detailed_ductility(ultimate, alpha)
            if cap < allowable:
                caps.append(cap)
                sheet.caution(
                    _LIMITED.format(name=bending.section.label, flaw=flaw.label, most=ultimate.value, key=key)
                )
    if not caps:
        return allowable
    least = min(caps, key=lambda step: step.value)
    unlimited = allowable.named("μ_a0", allowable.title + Text("（制限前）", ", before the limit"))
    return computed(allowable.symbol, allowable.title, "", minimum(unlimited, least), OWN)


def short_lap_share(sections: Iterable[ConcreteSection]) -> Step | None:
    """Return the least share of their strength that these sections' laps develop, or None if none is short."""
    shares = []
    for section in dict.fromkeys(sections):
        sheet = section.materials.sheet
        for group in (group for group in section.geometry.groups if group.given.lap):
            diameter = given("φ", Text("鉄筋径", "bar diameter"), "mm", group.bar.diameter)
            increase = sheet.adjustable("increase", SEISMIC_INCREASE)
            needed = detailing.lap_length(
                section.steel.allowable, increase, section.concrete.bond, diameter, group.bar.deformed
            )
            key = f"lap_length/{section.name}"
            share = detailing.lap_share(group.given.step("lap", "l"), sheet.adjustable(key, needed))
            if share < 1:
                shares.append(share)
                sheet.caution(_SHORT_LAP.format(name=section.label, key=key))
    return min(shares, key=lambda step: step.value, default=None)
