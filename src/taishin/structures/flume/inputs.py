"""The input of a flume."""

from __future__ import annotations

from typing import Annotated

from taishin.concrete.plates.inputs import Reinforcement, Thickness
from taishin.formats.model import ELEVATION, Model, about
from taishin.loads.inputs import BackfillInput
from taishin.text import Text

SIDES = {"left": Text("左岸側の壁", "left wall"), "right": Text("右岸側の壁", "right wall")}


class FlumeWall(Reinforcement):
    """Each wall of a flume has its own size, bars and backfill."""

    height: Annotated[float, about("底版上面からの壁高", "height above the floor", "m", 0.3, 12)]
    thickness: Thickness
    top_thickness: Annotated[
        float | None,
        about("天端の厚さ（勾配は背面に付く）", "thickness at the top; the back is battered", "mm", 100, 3000),
    ] = None
    backfill: Annotated[BackfillInput | None, about("背面土", "backfill")] = None


class FlumeBase(Reinforcement):
    """The base of a flume is one slab, which may overhang its walls."""

    thickness: Thickness
    overhang: Annotated[float, about("壁の外への張出し", "overhang beyond each wall", "m", 0, 3)] = 0.0


class FlumeInput(Model):
    """A flume (フルーム) is an open channel of two walls on a base. Left and right are seen looking downstream."""

    floor: Annotated[float, about("底版上面の標高", "elevation of the floor", *ELEVATION)]
    width: Annotated[float, about("内幅", "inside width", "m", 0.3, 30)]
    water_depth: Annotated[float, about("満水時の水深", "depth when full", "m", 0.05, 12)]
    left: Annotated[FlumeWall, about("左岸側の壁", "left wall")]
    right: Annotated[FlumeWall, about("右岸側の壁", "right wall")]
    base: Annotated[FlumeBase, about("底版", "base")]
    friction: Annotated[float, about("底面の摩擦係数", "friction coefficient of the base", "", 0.1, 0.8)]

    @property
    def underside(self) -> float:
        return self.floor - self.base.thickness / 1000

    @property
    def breadth(self) -> float:
        """The base is this wide, with its overhangs."""
        return self.width + (self.left.thickness + self.right.thickness) / 1000 + 2 * self.base.overhang

    @property
    def walls(self) -> dict[str, FlumeWall]:
        return {"left": self.left, "right": self.right}
