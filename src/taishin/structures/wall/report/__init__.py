"""The chapters and drawings of a gravity or cantilever wall."""

from taishin.structures.wall.report.marks import (
    LOADS_CAPTION,
    LOADS_HEADING,
    concrete_area,
    load_arrows,
    pressure_marks,
    surface_line,
)
from taishin.structures.wall.report.members import members_chapter

__all__ = [
    "LOADS_CAPTION",
    "LOADS_HEADING",
    "concrete_area",
    "load_arrows",
    "members_chapter",
    "pressure_marks",
    "surface_line",
]
