"""The members that join a gate's piers across the flow."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import Annotated, Literal

from taishin.concrete.inputs import BeamInput
from taishin.errors import refusal
from taishin.formats.form_hints import Shown
from taishin.formats.model import ELEVATION, NAME, Model, about, refuse_repeats
from taishin.structures.pier.inputs.pier import PierInput
from taishin.text import Text

FIELD = "joining_members"
FRAME_ID = "frame"
"""The ids of the checks of the whole frame start with this."""


class JoiningMemberInput(Model):
    """A joining member is a curtain wall, a deck, a strut or a top slab that spans between piers."""

    id: Annotated[
        str,
        about(
            "記号（英数字。照査 ID に使う）",
            "short name in letters and digits; it starts the ids of its checks",
            pattern=NAME,
        ),
    ]
    name: Annotated[
        str | None, about("名称（カーテンウォール、管理橋、頂版など）", "name, such as curtain wall, deck or top slab")
    ] = None
    between: Annotated[
        list[str],
        about(
            "連結する堰柱の記号（省略時は床版上のすべて）",
            "ids of the piers that it joins; by default all on the slab",
            max_length=30,
        ),
        Shown(picks="piers"),
    ] = []
    underside: Annotated[float, about("下面の標高", "elevation of its underside", *ELEVATION)]
    x: Annotated[float, about("断面の中心の位置（下流向き）", "position of its middle, downstream", "m", -60, 60)] = 0.0
    ends: Annotated[
        Literal["rigid", "pinned"],
        about(
            "堰柱との結合（rigid: 剛結、pinned: 軸力とせん断力だけを伝える）",
            "joints with the piers: rigid, or pinned, which pass on no moment",
        ),
    ] = "rigid"
    section: Annotated[
        BeamInput, about("断面（width は水流方向の寸法）", "section, whose width is its extent along the flow")
    ]
    carries: Annotated[
        float,
        about(
            "自重以外の死荷重（舗装、高欄、土など。慣性力にも算入）",
            "dead load besides its own weight, such as paving, rails or soil; it counts in the inertia",
            "kN/m",
            0,
            5000,
        ),
    ] = 0.0

    @property
    def label(self) -> str:
        return f"{self.id} {self.name}" if self.name else self.id

    @property
    def level(self) -> float:
        """This is the elevation of its axis."""
        return self.underside + self.section.depth / 2000

    @property
    def top(self) -> float:
        return self.underside + self.section.depth / 1000

    @property
    def reach(self) -> tuple[float, float]:
        """This is the range of x that it covers."""
        return self.x - self.section.width / 2000, self.x + self.section.width / 2000

    def bays(self, names: Sequence[str]) -> list[int]:
        """Return the numbers of the bays that it spans, given the piers' ids in order across the flow."""
        places = [names.index(name) for name in self.between or names]
        return list(range(min(places), max(places)))


def refuse_misfit_members(
    members: Sequence[JoiningMemberInput], piers: Sequence[PierInput], slab_name: str | None
) -> None:
    """Refuse members that do not join the piers of the continuous slab, named `slab_name`, into one frame."""
    names = [pier.id for pier in sorted(piers, key=lambda pier: pier.y) if pier.foundation is None]
    if slab_name is None or len(names) < 2:
        raise refusal(
            Text(
                "連結部材には、連続する床版の上に立つ 2 基以上の堰柱が必要です。",
                "Joining members need two or more piers on a continuous slab.",
            ),
            Text(
                "側壁と隔壁を 1 基ずつ piers に入力し、床版を最上位の foundation に指定してください。",
                "Give each wall as one of the piers, and the slab as the top-level foundation.",
            ),
            FIELD,
        )
    refuse_repeats([pier.id for pier in piers], "piers", [FRAME_ID])
    refuse_repeats([member.id for member in members], FIELD, [FRAME_ID, slab_name, *(pier.id for pier in piers)])
    for index, member in enumerate(members):
        known = set(member.between) <= set(names)
        if member.between and not (known and 0 < len(member.bays(names)) == len(member.between) - 1):
            raise refusal(
                Text(
                    "床版の上で隣り合う 2 基以上の堰柱になっていません。",
                    "These are not two or more neighbouring piers on the slab.",
                ),
                Text("次の並びから、続けて指定してください: ", "Name a run of these, leaving none out: ")
                + ", ".join(names),
                f"{FIELD}.{index}.between",
            )
    spanned = {bay for member in members for bay in member.bays(names)}
    for bay, (right, left) in enumerate(pairwise(names)):
        if bay not in spanned:
            raise refusal(
                Text(f"{right} と {left} の間に連結部材がありません。", f"No member joins {right} to {left}."),
                Text(
                    "すべての径間に部材を指定してください。開いた径間がある場合は joining_members を除き、部材の重量を loads に入れます（各堰柱を片持ち梁として照査します）。",
                    "Give a member in every bay. If a bay is open, leave out joining_members and put the members' weights under loads; each pier is then verified as a cantilever.",
                ),
                FIELD,
            )
