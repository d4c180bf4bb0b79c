"""河川構造物の耐震性能照査指針. An edition is a value that is passed to the clauses that the editions share."""

from taishin.standards.river.edition import GroundType, Performance, RiverEdition
from taishin.standards.river.h24 import H24
from taishin.standards.river.r2 import R2

EDITIONS = {edition.id: edition for edition in (R2, H24)}

__all__ = ["EDITIONS", "H24", "R2", "GroundType", "Performance", "RiverEdition"]
