"""堰: a weir of several piers and spans."""

from __future__ import annotations

from typing import Annotated, ClassVar, Literal

from taishin.calc import Worksheet
from taishin.facilities.base import Findings
from taishin.facilities.gated import MultiSpanFacility, RiverImportance
from taishin.formats.model import about
from taishin.site import Survey
from taishin.text import Text


class Weir(MultiSpanFacility):
    """A weir (堰) is verified by the river guideline."""

    TITLE: ClassVar[Text] = Text("堰", "Weir")

    kind: Annotated[Literal["weir"], about("施設の種類", "kind of facility")]
    standard: Annotated[Literal["river-r2", "river-h24"], about("適用基準", "standard")]
    performance: Annotated[RiverImportance, about("要求される耐震性能", "required performance")]

    def verify(self, survey: Survey, sheet: Worksheet) -> Findings:
        return self._verify_on_river(self.performance, survey, sheet)
