"""The chapters of a pile foundation under given loads."""

from __future__ import annotations

from taishin.calc import Block, Section
from taishin.concrete.materials import Materials
from taishin.concrete.report import material_tables
from taishin.facilities.report.piers import FOUNDATIONS
from taishin.foundations.foundation import FoundationVerification
from taishin.foundations.report import kinds
from taishin.site.report import ground_chapter, liquefaction_chapter
from taishin.tables import CONDITIONS


def pile_foundation_chapters(verified: FoundationVerification, required: Block, materials: Materials) -> list[Section]:
    """Arrange the conditions, the ground, its liquefaction, and the checks of the piles and the slab."""
    foundation = verified.foundation
    return [
        Section(CONDITIONS, [required, *kinds.conditions(foundation), *material_tables(materials)]),
        ground_chapter(foundation.site),
        liquefaction_chapter(foundation.site),
        Section(FOUNDATIONS, [kinds.foundation_section(verified)]),
    ]
