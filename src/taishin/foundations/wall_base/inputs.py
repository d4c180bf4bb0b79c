"""The input of what a wall or a tank stands on."""

from __future__ import annotations

from typing import Annotated

from taishin.axes import Axis
from taishin.formats.form_hints import FormHints, Shown, when
from taishin.formats.model import ELEVATION, about
from taishin.foundations.inputs import ON_PILES, FoundationInput, FoundationSupportInput
from taishin.site import StructureSetting
from taishin.text import Text


class BaseFoundationInput(FoundationSupportInput):
    """The base of a wall or a tank stands on the ground, or on piles."""

    ground_level: Annotated[
        float | None,
        about("前面の地盤高（省略時は底面）", "elevation of the ground in front; by default the underside", *ELEVATION),
    ] = None
    friction: Annotated[
        float | None,
        about(
            "底面の摩擦係数（省略時はボーリングから）",
            "friction coefficient of the base; by default from the boring",
            "",
            0.1,
            0.8,
        ),
    ] = None
    allowable_bearing: Annotated[
        float | None,
        about(
            "常時の許容支持力度（省略時はボーリングから算定）",
            "ordinary allowable bearing pressure; by default it is computed from the boring",
            "kN/m²",
            20,
            3000,
        ),
    ] = None
    reason: Annotated[
        str,
        about(
            "friction と allowable_bearing がボーリングと大きく異なる場合の根拠",
            "reason why friction and allowable_bearing hold, where the boring gives far less",
        ),
        Shown(
            label=Text(
                "摩擦係数と許容支持力度がボーリングと大きく異なる場合の根拠",
                "reason for the friction and the bearing, where the boring gives far less",
            )
        ),
    ] = ""

    FORM = FormHints(only=(when("piles", False, "friction", "allowable_bearing", why=ON_PILES),))

    def ground_in_front(self, underside: float) -> float:
        """Return the elevation of the ground in front, which by default is that of the underside."""
        return underside if self.ground_level is None else self.ground_level

    def setting(self, underside: float, width: float) -> StructureSetting:
        """Return what a base of that width says of its site."""
        return self.setting_of_slab(self.ground_in_front(underside), underside, width)

    def as_slab(
        self, *, underside: float, width: float, length: float, thickness: float, axis: Axis = Axis.ACROSS
    ) -> FoundationInput:
        """Return the same support under a slab whose `width` lies along `axis`. No range is enforced on its size."""
        support = {name: getattr(self, name) for name in self.model_fields_set & {*FoundationSupportInput.model_fields}}
        ground = self.ground_in_front(underside)
        sides = {axis: width, axis.other: length}
        return FoundationInput.model_construct(
            along_flow=sides[Axis.FLOW],
            across_flow=sides[Axis.ACROSS],
            thickness=thickness,
            ground_level=ground,
            **support,
        )


BaseFoundationField = Annotated[BaseFoundationInput, about("基礎", "foundation")]
