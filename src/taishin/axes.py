"""The two directions of a structure in plan: x runs downstream, y toward the left bank."""

from __future__ import annotations

from enum import StrEnum

from taishin.text import Text


class Axis(StrEnum):
    """A structure is shaken along the flow (水流方向) or across it (水流直角方向)."""

    FLOW = "flow"
    ACROSS = "across"

    @property
    def coordinate(self) -> int:
        """This is the index of the axis in a point (x, y)."""
        return 0 if self is Axis.FLOW else 1

    @property
    def other(self) -> Axis:
        return Axis.ACROSS if self is Axis.FLOW else Axis.FLOW

    @property
    def label(self) -> Text:
        return Text("水流方向", "along the flow") if self is Axis.FLOW else Text("水流直角方向", "across the flow")

    def toward(self, sense: int) -> Text:
        """Name the direction along this axis, where a positive sense is downstream or to the left."""
        if self is Axis.FLOW:
            return Text("下流向き", "downstream") if sense > 0 else Text("上流向き", "upstream")
        return Text("左岸向き", "to the left") if sense > 0 else Text("右岸向き", "to the right")


POSITION = {
    Axis.FLOW: Text("x 下流向き (m)", "x, downstream (m)"),
    Axis.ACROSS: Text("y 左岸向き (m)", "y, to the left (m)"),
}
