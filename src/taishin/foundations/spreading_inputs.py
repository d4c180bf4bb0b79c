"""The waterfront toward which liquefied ground may spread (側方流動)."""

from __future__ import annotations

from typing import Annotated, Literal

from pydantic import model_validator

from taishin.axes import Axis
from taishin.errors import refusal
from taishin.formats.form_hints import FormHints, when
from taishin.formats.model import Model, about
from taishin.text import Text

_DIRECTIONS = {
    "upstream": (Axis.FLOW, -1),
    "downstream": (Axis.FLOW, 1),
    "left": (Axis.ACROSS, 1),
    "right": (Axis.ACROSS, -1),
}
_RULED_OUT = Text("側方流動は生じないものとしている", "lateral spreading is stated not to apply")


class LateralSpreadingInput(Model):
    """Where a foundation stands from the waterfront (水際線), or why the ground round it does not spread."""

    distance: Annotated[float | None, about("水際線からの距離", "distance from the waterfront", "m", 0, 5000)] = None
    drop: Annotated[
        float | None,
        about("背後地盤と前面の水底との高低差", "drop from the ground behind to the bed in front", "m", 0, 50),
    ] = None
    toward: Annotated[
        Literal["upstream", "downstream", "left", "right"] | None,
        about("水際線のある向き（省略時はすべての向き）", "side on which the waterfront lies; by default every side"),
    ] = None
    applies: Annotated[
        bool, about("側方流動を考慮するか（false には reason が必要）", "whether it can occur; false needs a reason")
    ] = True
    reason: Annotated[str, about("側方流動が生じないとする根拠", "reason why the ground does not spread")] = ""

    FORM = FormHints(
        first=("applies",),
        only=(
            when("applies", False, "reason", why=Text("側方流動を考慮する", "spreading is taken into account")),
            when("applies", True, "distance", "drop", "toward", why=_RULED_OUT),
        ),
        needed=(when("applies", True, "distance", "drop"), when("applies", False, "reason")),
    )

    @model_validator(mode="after")
    def _is_complete(self) -> LateralSpreadingInput:
        if not self.applies and not self.reason.strip():
            raise refusal(
                Text(
                    "側方流動が生じないとする根拠がありません。", "There is no reason why the ground does not spread."
                ),
                Text("reason に根拠を書いてください。", "State it as reason."),
                "reason",
            )
        if self.applies and (self.distance is None or self.drop is None):
            raise refusal(
                Text("水際線までの距離または高低差がありません。", "The waterfront has no distance or no drop."),
                Text(
                    "distance と drop (m)、または applies: false と reason を指定してください。",
                    "Give distance and drop, in m; or applies: false, with a reason.",
                ),
                "distance" if self.distance is None else "drop",
            )
        return self

    def senses(self, axis: Axis) -> tuple[int, ...]:
        """Return the ways along `axis` in which the ground may spread, of which there may be none."""
        if self.toward is None:
            return (1, -1)
        along, sense = _DIRECTIONS[self.toward]
        return (sense,) if along is axis else ()
