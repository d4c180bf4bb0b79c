"""The first chapters of a weir that has no piers."""

from __future__ import annotations

from collections.abc import Sequence

from taishin.calc import Block, Section
from taishin.formats.model import Model
from taishin.site import Site
from taishin.site.report import ground_chapter, liquefaction_chapter
from taishin.tables import CONDITIONS, input_table
from taishin.text import Text


def site_chapters(site: Site, requirements: Sequence[Block], water: Model) -> list[Section]:
    """Return the chapters on the conditions, the ground and its liquefaction."""
    conditions = Section(CONDITIONS, [*requirements, input_table(Text("水位", "Water levels"), water)])
    return [conditions, ground_chapter(site), liquefaction_chapter(site)]
