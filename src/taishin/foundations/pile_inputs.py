"""The input of a pile group. Sections are in mm, lengths and positions in m."""

from __future__ import annotations

from typing import Annotated, Literal

from pydantic import Field, model_validator

from taishin.axes import Axis
from taishin.errors import refusal
from taishin.formats.form_hints import NO_NOTE, FormHints, Shown, TupleHead, when
from taishin.formats.model import Model, about
from taishin.formats.vocabulary import choice_for
from taishin.foundations.head_inputs import PileHeadInput
from taishin.foundations.pile_section_inputs import NEEDED_BY_TYPE, OPTIONAL_BY_TYPE, PileSection
from taishin.standards.road.piles import Installation
from taishin.text import Text, advice

Position = Annotated[float, Field(ge=-60, le=60)]
Batter = Annotated[float, Field(ge=-30, le=30)]
_ONLY_METHOD: dict[str, Installation] = {
    "cast-in-place": "cast-in-place",
    "soil-cement": "soil-cement",
    "timber": "driven",
}
_INSTALLED = when("type", [kind for kind in NEEDED_BY_TYPE if kind not in _ONLY_METHOD], "method")
_COLUMN = when("type", "soil-cement", "column_diameter")
_NO_CEMENT = Text("鋼管ソイルセメント杭ではない。", "The piles have no soil cement.")
_NO_PIPE = Text("鋼管の杭ではない。", "The piles are not steel pipes.")
_NO_RUST = Text("木杭は腐食しない。", "Timber does not corrode.") + advice(
    "腐朽代は decay で指定する。", " A timber's loss is given as decay."
)
_PLAN = (TupleHead("x", "x", "m"), TupleHead("y", "y", "m"))
_BATTERS = (TupleHead("斜角 x", "batter in x", "°"), TupleHead("斜角 y", "batter in y", "°"))
_ROWS = Shown(item=Text("第{n}列", "row {n}"))
_MOST_PILES = 3000
_MOST_ROWS = 100
_LEAST_SOUND_WOOD = 50
"""Decay must leave a core of this many mm."""


class PilesInput(Model):
    """The piles under a slab: their kind, their sections, and their layout as a grid or one by one."""

    type: Annotated[
        Literal["steel-pipe", "cast-in-place", "phc", "rc", "soil-cement", "timber"], about("杭の種類", "kind of pile")
    ]
    method: Annotated[
        Installation | None,
        about(
            "施工法（場所打ち杭、鋼管ソイルセメント杭、木杭は省略）",
            "way of installing; left out for cast-in-place, soil-cement and timber piles",
        ),
        Shown(note=NO_NOTE),
    ] = None
    diameter: Annotated[
        float,
        about(
            "杭径（鋼管ソイルセメント杭は鋼管径、木杭は元口径）",
            "diameter; of a soil-cement pile's pipe, or of a timber's butt",
            "mm",
            90,
            4000,
        ),
    ]
    tip_diameter: Annotated[
        float | None,
        about(
            "木杭の末口径（省略時は杭径と同じ）",
            "diameter of a timber's tip; by default that of its butt",
            "mm",
            90,
            600,
        ),
    ] = None
    column_diameter: Annotated[
        float | None, about("ソイルセメント柱径", "diameter of the soil-cement column", "mm", 500, 2500)
    ] = None
    column_strength: Annotated[
        float,
        about(
            "ソイルセメントの一軸圧縮強度（ばね定数に用いる）",
            "unconfined strength of the soil cement, for the axial spring",
            "N/mm²",
            0.5,
            20,
        ),
    ] = 1.0
    length: Annotated[float, about("床版底面からの杭長", "length below the slab", "m", 1.5, 100)]
    sections: Annotated[
        list[PileSection],
        about(
            "断面（上から順に。木杭は省略可）",
            "section; from the top down, and optional for timber",
            min_length=1,
            max_length=6,
        ),
    ] = []
    corrosion: Annotated[float, about("鋼管の外面の腐食代", "corrosion of a pipe's outside", "mm", 0, 10)] = 1.0
    head: Annotated[
        Literal["fixed", "hinged"],
        about("杭頭の結合（木杭は省略時ヒンジ）", "joint at the head; hinged by default for timber"),
    ] = "fixed"
    joint: Annotated[PileHeadInput | None, about("杭頭結合部", "make-up of the joint at the head")] = None
    embedment: Annotated[
        float,
        about(
            "床版への埋込み長（定着のない杭頭では省略時 0）",
            "embedment in the slab; 0 by default for a butting head",
            "m",
            0,
            5,
        ),
    ] = 0.1
    free_length: Annotated[
        float,
        about(
            "杭頭から下の、地盤抵抗を見込まない長さ",
            "length under the head with no support from the ground",
            "m",
            0,
            50,
        ),
    ] = 0.0
    friction_to_tip: Annotated[
        bool,
        about(
            "先端の 1D 区間の周面摩擦を押込みに見込むか",
            "whether friction over the last diameter counts in compression",
        ),
    ] = False
    x: Annotated[
        list[Position],
        about(
            "列の位置 x（格子配置。床版中心から下流向き）",
            "rows of a grid, downstream of the slab's middle",
            "m",
            max_length=_MOST_ROWS,
        ),
        _ROWS,
    ] = []
    y: Annotated[
        list[Position],
        about(
            "列の位置 y（格子配置。床版中心から左岸向き）",
            "rows of a grid, to the left of the slab's middle",
            "m",
            max_length=_MOST_ROWS,
        ),
        _ROWS,
    ] = []
    batter: Annotated[
        dict[Axis, list[Batter]],
        about("各列の斜角（先端が + 側へ向くとき正）", "batter of each row, positive where the tip lies toward +", "°"),
        _ROWS,
    ] = {}
    at: Annotated[
        list[Annotated[list[Position], Field(min_length=2, max_length=4)]],
        about(
            "各杭の [x, y] または [x, y, 水流方向の斜角, 直角方向の斜角]",
            "each pile as [x, y], or with its batters along and across the flow",
            "m",
            max_length=_MOST_PILES,
        ),
        Shown(label=Text("各杭の位置", "position of each pile"), columns=(*_PLAN, *_BATTERS)),
    ] = []
    added: Annotated[
        list[tuple[Position, Position]],
        about(
            "増し杭の [x, y]（同じ断面の直杭。死荷重は負担しない）",
            "added piles as [x, y]; upright, of the same section, and free of dead load",
            "m",
            max_length=300,
        ),
        Shown(label=Text("増し杭", "added piles"), columns=_PLAN),
    ] = []

    FORM = FormHints(
        rare=("embedment", "free_length", "friction_to_tip", "batter", "added"),
        only=(
            _INSTALLED,
            _COLUMN,
            when("type", "timber", "tip_diameter"),
            when("type", "soil-cement", "column_strength", why=_NO_CEMENT),
            when("type", ("steel-pipe", "soil-cement"), "corrosion", why=_NO_PIPE),
            when("type", [kind for kind in NEEDED_BY_TYPE if kind != "timber"], "corrosion", why=_NO_RUST),
        ),
        needed=(_INSTALLED, _COLUMN),
        ways_title=Text("杭の配置", "layout"),
        ways=((Text("格子", "a grid"), ("x", "y", "batter")), (Text("1 本ずつ", "one by one"), ("at",))),
    )

    @model_validator(mode="before")
    @classmethod
    def _with_the_defaults_of_its_kind(cls, data: object) -> object:
        if not isinstance(data, dict):
            return data
        of_timber = {"head": "hinged"} if choice_for(str(data.get("type")), ["timber"]) else {}
        joint = data.get("joint")
        butts = choice_for(str(joint.get("method")), ["butt"]) if isinstance(joint, dict) else of_timber and not joint
        # A socket that nobody stated must not hold a butting head sideways.
        return {"sections": [{}], **of_timber, **({"embedment": 0.0} if butts else {}), **data}

    @model_validator(mode="after")
    def _has_a_layout(self) -> PilesInput:
        one_way = bool(self.at) != bool(self.x and self.y)
        mixed = self.at and (self.x or self.y or self.batter)
        if not one_way or mixed or any(abs(batter) > 30 for pile in self.at for batter in pile[2:]):
            raise refusal(
                Text("杭の配置が定まりません。", "The layout of the piles is unclear."),
                Text(
                    "x と y の両方、または at のどちらかを指定してください（斜角は 30° 以下）。",
                    "Give either both x and y, or at; a batter is at most 30°.",
                ),
                "x",
            )
        if any(len(angles) != len(self.x if axis is Axis.FLOW else self.y) for axis, angles in self.batter.items()):
            raise refusal(
                Text("斜角の数が列の数と合いません。", "The batters do not match the rows."),
                Text(
                    "flow は x の、across は y の各列に 1 つずつ指定してください。",
                    "Give one for each row: flow goes with x, across with y.",
                ),
                "batter",
            )
        if (count := len(self.x) * len(self.y)) > _MOST_PILES:
            raise refusal(
                Text(
                    f"杭が {count} 本あり、{_MOST_PILES} 本を超えます。",
                    f"There are {count} piles, more than {_MOST_PILES}.",
                ),
                Text("床版を継目ごとに分けて入力してください。", "Enter the slab block by block, between its joints."),
                "x",
            )
        return self

    @model_validator(mode="after")
    def _has_the_sizes_of_its_kind(self) -> PilesInput:
        for name, kind in (("tip_diameter", "timber"), ("column_diameter", "soil-cement")):
            if getattr(self, name) and self.type != kind:
                raise refusal(
                    Text(f"{name} は {kind} の杭だけの項目です。", f"Only a {kind} pile has a {name}."),
                    Text("削除するか、type を確認してください。", "Remove it, or check the type."),
                    name,
                )
        if self.type == "timber":
            _validate_log(self)
        elif self.diameter < 200 or self.length < 2:
            raise refusal(
                Text("木杭以外の杭としては小さすぎます。", "Only a timber pile can be so small."),
                Text(
                    "杭径は 200 mm 以上、杭長は 2 m 以上にしてください。",
                    "Give a diameter of 200 mm or more, and a length of 2 m or more.",
                ),
                "diameter" if self.diameter < 200 else "length",
            )
        if self.type == "soil-cement" and not 100 <= (self.column_diameter or 0) - self.diameter <= 600:
            raise refusal(
                Text(
                    "ソイルセメント柱径がないか、鋼管径と合いません。",
                    "The column's diameter is missing, or does not suit the pipe's.",
                ),
                Text(
                    "diameter に鋼管径を、column_diameter にそれより 100〜600 mm 大きい柱径を指定してください。",
                    "Give the pipe's as diameter, and the column's, 100 to 600 mm more, as column_diameter.",
                ),
                "column_diameter",
            )
        return self

    @model_validator(mode="after")
    def _suits_its_kind(self) -> PilesInput:
        only = _ONLY_METHOD.get(self.type)
        if only and self.installation != only:
            raise refusal(
                Text("施工法が杭の種類と合いません。", "The way of installing does not suit the kind of pile."),
                Text(f"{self.type} の杭では method を省略してください。", f"Leave out method for a {self.type} pile."),
                "method",
            )
        if not only and self.installation in ("cast-in-place", "soil-cement"):
            raise refusal(
                Text(
                    "施工法がないか、杭の種類と合いません。",
                    "The way of installing is missing, or does not suit the kind of pile.",
                ),
                Text(
                    "既製杭には driven, vibro, inner-excavation, pre-boring, screw のいずれかを指定してください。",
                    "For a precast or steel pile give driven, vibro, inner-excavation, pre-boring or screw.",
                ),
                "method",
            )
        needed = NEEDED_BY_TYPE[self.type]
        for index, section in enumerate(self.sections):
            given = {name for name, value in section if value is not None} - {"length"}
            if wrong := (needed - given) | (given - needed - OPTIONAL_BY_TYPE[self.type]):
                names = ", ".join(sorted(wrong))
                allowed = ", ".join(sorted(needed or OPTIONAL_BY_TYPE[self.type]))
                raise refusal(
                    Text(
                        f"{self.type} の断面として {names} が不足または余分です。",
                        f"For a {self.type} section, {names} is missing or out of place.",
                    ),
                    Text(f"{allowed} を指定してください。", f"Give {allowed}."),
                    f"sections.{index}",
                )
        lengths = [section.length for section in self.sections[:-1]]
        if None in lengths or sum(filter(None, lengths)) > self.length - 0.5 or self.free_length > self.length - 1:
            raise refusal(
                Text(
                    "区間長または突出長が杭長と合いません。",
                    "The sections' lengths, or the free length, do not fit the pile's length.",
                ),
                Text(
                    "最下段以外の断面に length を指定し、杭長より短くしてください。",
                    "Give every section but the last a length, and keep them and free_length short of the pile's.",
                ),
                "length",
            )
        return self

    @property
    def installation(self) -> Installation:
        """The way of installing (施工法)."""
        return self.method or _ONLY_METHOD.get(self.type, "cast-in-place")

    @property
    def widest(self) -> float:
        """The greatest diameter that a pile takes up in the ground, in mm."""
        return self.column_diameter or self.diameter

    @property
    def layout(self) -> list[tuple[float, ...]]:
        """Each pile's x, y and its two batters in degrees, with the added piles last."""
        added = [(*pile, 0.0, 0.0) for pile in self.added]
        if self.at:
            return [*((*pile, 0.0, 0.0)[:4] for pile in self.at), *added]
        along, across = (self.batter.get(axis, [0.0] * _MOST_ROWS) for axis in Axis)
        return [*((x, y, along[i], across[j]) for i, x in enumerate(self.x) for j, y in enumerate(self.y)), *added]


def _validate_log(piles: PilesInput) -> None:
    tip = piles.tip_diameter or piles.diameter
    if piles.diameter > 600 or tip > piles.diameter:
        raise refusal(
            Text(
                "木杭の径が 600 mm を超えるか、末口が元口より太くなっています。",
                "The timber is over 600 mm thick, or its tip is thicker than its butt.",
            ),
            Text(
                "diameter に元口径、tip_diameter に末口径 (mm) を指定してください。",
                "Give the butt as diameter and the tip as tip_diameter, in mm.",
            ),
            "diameter",
        )
    if len(piles.sections) > 1:
        raise refusal(
            Text("継いだ木杭は照査できません。", "A spliced timber pile cannot be verified."),
            Text(
                "断面を 1 つにし、径の変化は tip_diameter で指定してください。",
                "Give one section, and the taper as tip_diameter.",
            ),
            "sections",
        )
    if tip - 2 * (piles.sections[0].decay or 0) < _LEAST_SOUND_WOOD:
        raise refusal(
            Text(
                f"腐朽代を引くと、健全部の径が {_LEAST_SOUND_WOOD} mm 未満になります。",
                f"Decay leaves less than {_LEAST_SOUND_WOOD} mm of sound wood.",
            ),
            Text(
                "decay は表面からの深さ (mm) です。杭が失われている場合は、piles を削除して直接基礎として照査してください。",
                "decay is the depth from the surface, in mm. If the piles are gone, remove piles and verify a spread footing.",
            ),
            "sections.0.decay",
        )
