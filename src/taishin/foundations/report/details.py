"""The drawings of a foundation that follow a general drawing in a sketch, and the members that they show."""

from __future__ import annotations

from collections.abc import Sequence

from taishin.calc import Figure
from taishin.calc.links import rekeyed
from taishin.concrete.materials import Materials
from taishin.concrete.report.section_drawings import section_figure, section_key
from taishin.foundations.caisson.body import CaissonBody
from taishin.foundations.inputs import FoundationInput, FoundationSupportInput
from taishin.foundations.kinds import foundation_class
from taishin.foundations.loads import PierSeat
from taishin.foundations.naming import FOUNDATION, SOLE, titled
from taishin.foundations.report.joint_sketch import joint_sketches
from taishin.foundations.report.layout_drawing import pile_layout, slab_bar_figures
from taishin.foundations.report.outlines import CAISSON_KEY, PILES_KEY
from taishin.foundations.wall_base.checks import STABILITY
from taishin.text import Text


def foundation_details(name: str, given: FoundationInput, seats: Sequence[PierSeat] = ()) -> list[Figure]:
    """Draw the layout of any piles, the bars of the slab, the joint at the heads and the waterfront."""
    layout = [pile_layout(name, given, seats)] if given.piles else []
    return [*layout, *slab_bar_figures(name, given), *joint_sketches(name, given)]


def caisson_bar_figures(name: str, given: FoundationInput, materials: Materials) -> list[Figure]:
    """Draw the wall of a caisson in section, if there is one and it has bars."""
    if not (
        given.caisson and given.caisson.bars and (section := CaissonBody(name, given, given.caisson, materials).section)
    ):
        return []
    key = section_key(section.name)
    return rekeyed([section_figure(section)], {key: CAISSON_KEY, f"{key}.diameter": f"{CAISSON_KEY}.along_flow"})


def foundation_members(name: str, given: FoundationInput, key: str = "foundation") -> dict[str, list[Text]]:
    """Return the members that the shapes of a foundation at `key` stand for. A slab on the ground is the foundation too."""
    whole = titled(name, FOUNDATION)
    slab = titled(name, foundation_class(given).SLAB_NAME)
    members = {
        "foundation": [slab] if given.piles or given.caisson else [slab, whole],
        "foundation.slab": [slab],
        "foundation.unknown": [whole],
        PILES_KEY: [whole],
        CAISSON_KEY: [whole],
    }
    return {key + part.removeprefix("foundation"): rows for part, rows in members.items()}


def base_members(given: FoundationSupportInput, name: str = SOLE, stability: Text = STABILITY) -> dict[str, list[Text]]:
    """Return the members that the piles under a wall or a tank stand for, or else the ground under it."""
    return {PILES_KEY: [titled(name, FOUNDATION)]} if given.piles else {"foundation": [stability]}


def base_details(slab: FoundationInput, name: str = SOLE, **sizes: str) -> list[Figure]:
    """Draw any piles under a slab that is made from a structure's own sizes. `sizes` gives the key behind each."""
    return rekeyed(foundation_details(name, slab), {f"foundation.{size}": key for size, key in sizes.items()})
