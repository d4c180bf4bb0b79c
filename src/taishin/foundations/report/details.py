"""The drawings of a foundation that follow a general drawing in a sketch, and the members that they show."""

from __future__ import annotations

from collections.abc import Sequence

from taishin.calc import Figure
from taishin.foundations.inputs import FoundationInput
from taishin.foundations.kinds import foundation_class
from taishin.foundations.loads import PierSeat
from taishin.foundations.naming import FOUNDATION, titled
from taishin.foundations.report.joint_sketch import joint_sketches
from taishin.foundations.report.layout_drawing import pile_layout, slab_bar_figures
from taishin.foundations.report.outlines import CAISSON_KEY, PILES_KEY
from taishin.text import Text


def foundation_details(name: str, given: FoundationInput, seats: Sequence[PierSeat] = ()) -> list[Figure]:
    """Draw the layout of any piles, the bars of the slab, the joint at the heads and the waterfront."""
    layout = [pile_layout(name, given, seats)] if given.piles else []
    return [*layout, *slab_bar_figures(name, given), *joint_sketches(name, given)]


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
