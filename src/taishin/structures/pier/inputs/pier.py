"""A pier as its drawings give it. Elevations and positions are in m, weights in kN."""

from __future__ import annotations

from typing import Annotated, Literal

from pydantic import model_validator

from taishin.axes import Axis
from taishin.concrete.inputs import BeamInput
from taishin.errors import refusal
from taishin.formats.form_hints import SECTION_NAME, FormHints, Shown
from taishin.formats.model import ELEVATION, NAME, Model, about
from taishin.foundations.inputs import FoundationInput
from taishin.site import StructureSetting
from taishin.standards.river.loads import BackfillSoil, Interface
from taishin.text import Text

_PLAN = ("m", -60.0, 60.0)
_WEIGHT = ("kN", 0.0, 200_000.0)
_SIZE = ("mm", 100, 60_000)
MethodChoice = Annotated[
    Literal["auto", "static", "dynamic"],
    about(
        "照査法（auto は静的照査法を適用できないときに動的）",
        "method; auto is dynamic where the static one does not apply",
        clause="R2 5.2",
    ),
]


class Taper(Model):
    """A taper gives a member's sizes at its top, which it reaches linearly from those at its foot."""

    along_flow: Annotated[float | None, about("上端の水流方向の寸法", "size along the flow at the top", *_SIZE)] = None
    across_flow: Annotated[
        float | None, about("上端の水流直角方向の寸法", "size across the flow at the top", *_SIZE)
    ] = None
    plumb_face: Annotated[
        Literal["upstream", "downstream", "left", "right"] | None,
        about("鉛直な面（省略時は対称）", "face that stays vertical; by default the taper is symmetric"),
    ] = None


class ShaftSegment(Model):
    """A segment is a length of an upright member that has one section, or one taper."""

    section: Annotated[str, about("下端の断面名", "name of the section at its foot"), SECTION_NAME]
    top: Annotated[
        float | None, about("区間の上端標高（最上段は省略）", "elevation of its top; left out for the last", *ELEVATION)
    ] = None
    taper: Annotated[Taper | None, about("テーパー", "taper")] = None

    FORM = FormHints(rare=("taper",))


class ShaftInput(Model):
    """A shaft is an upright member, with one section or with segments from its foot up."""

    section: Annotated[str | None, about("下端の断面名", "name of the section at its foot"), SECTION_NAME] = None
    taper: Annotated[Taper | None, about("テーパー", "taper")] = None
    segments: Annotated[
        list[ShaftSegment],
        about(
            "断面が変わる場合の、下からの区間", "segments from the foot up, where the section changes", max_length=10
        ),
    ] = []

    FORM = FormHints(
        rare=("taper",),
        ways_title=Text("断面の変化", "sections over the height"),
        ways=(
            (Text("1 つの断面", "one section"), ("section", "taper")),
            (Text("区間ごとに変わる", "by segments"), ("segments",)),
        ),
    )

    @property
    def has_section(self) -> bool:
        return self.section is not None or bool(self.segments)

    def _needs_section(self) -> bool:
        return True

    @model_validator(mode="after")
    def _has_one_section(self) -> ShaftInput:
        if (self.segments and (self.section or self.taper)) or (not self.has_section and self._needs_section()):
            raise refusal(
                Text("断面の指定がないか、重複しています。", "The section is missing, or given in two ways."),
                Text(
                    "section（と taper）か segments のどちらかを指定してください。",
                    "Give either section (with any taper) or segments.",
                ),
                "section",
            )
        return self


class PostInput(ShaftInput):
    """A gate post (門柱) or a column is placed in plan from the origin of the pier's section."""

    x: Annotated[float, about("門柱の位置（下流向き）", "position of the post, downstream", *_PLAN)] = 0.0
    y: Annotated[float, about("門柱の位置（左岸向き）", "position of the post, to the left", *_PLAN)] = 0.0


class DeckInput(Model):
    """The deck (操作台) rests on the posts, or joins them into a portal frame with its beam."""

    underside: Annotated[
        float,
        about(
            "門柱の上端（梁・操作台の下面）の標高",
            "elevation of the tops of the posts, under the beam or deck",
            *ELEVATION,
        ),
    ]
    beam: Annotated[
        BeamInput | None,
        about(
            "門柱を剛結する梁（省略時は操作台が門柱に載るだけ）",
            "beam that joins the posts rigidly; without it the deck only rests on them",
        ),
    ] = None


class LoadInput(Model):
    """A load is a weight that the deck or the pier carries, and that shakes with it."""

    name: Annotated[str, about("荷重の名称", "name of the load")]
    weight: Annotated[float, about("この堰柱が負担する重量", "weight that this pier carries", *_WEIGHT)]
    elevation: Annotated[float, about("重心の標高", "elevation of its centre of gravity", *ELEVATION)]
    on: Annotated[Literal["deck", "pier"], about("載荷する部材", "what it rests on")] = "deck"
    x: Annotated[
        float | None,
        about(
            "位置（省略時は門柱の列に等分布、堰柱では図心）",
            "position; by default spread along the posts, or at the pier's centroid",
            *_PLAN,
        ),
    ] = None
    y: Annotated[float | None, about("位置（左岸向き）", "position, to the left", *_PLAN)] = None
    inertia: Annotated[
        dict[Axis, Annotated[float, about("慣性力に用いる重量", "weight for inertia", *_WEIGHT)]],
        about(
            "慣性力に用いる重量（支承条件で weight と異なる方向）",
            "weight for inertia, in a direction in which the bearings make it differ",
        ),
    ] = {}

    FORM = FormHints(rare=("x", "y", "inertia"))


class SnowInput(Model):
    """Snow is carried by the deck, and counts in the inertia."""

    load: Annotated[float, about("積雪荷重強度", "snow load", "kN/m²", 0, 30, clause="R2 3")]
    area: Annotated[float, about("この堰柱が負担する積雪面積", "area of snow that this pier carries", "m²", 0, 2000)]
    elevation: Annotated[float, about("積雪面の標高", "elevation of the snow", *ELEVATION)]


class PierBackfill(Model):
    """Backfill (背面土) stands against one side of an end pier or a wall."""

    side: Annotated[
        Literal["left", "right"], about("背面土のある側（下流を向いて）", "side of the backfill, looking downstream")
    ]
    top: Annotated[float, about("背面土の天端標高", "elevation of the backfill's surface", *ELEVATION)]
    soil: Annotated[
        BackfillSoil,
        about("背面土（sand-gravel: 砂及び砂礫、sandy: 砂質土）", "backfill: sand-gravel or sandy", clause="R2 6.2.3"),
    ] = "sandy"
    interface: Annotated[
        Interface,
        about(
            "背面の条件（concrete: 土とコンクリート、soil: 土と土）",
            "what the soil presses on: concrete or soil",
            clause="R2 6.2.3",
        ),
        Shown(names={"concrete": Text("土とコンクリート", "soil on concrete"), "soil": Text("土と土", "soil on soil")}),
    ] = "concrete"
    unit_weight: Annotated[
        float, about("地下水位以浅の土の単位体積重量", "unit weight above the water table", "kN/m³", 12, 25)
    ] = 18.0
    submerged_weight: Annotated[float, about("土の水中単位体積重量", "submerged unit weight", "kN/m³", 3, 15)] = 9.0
    water_level: Annotated[
        float, about("背面の地下水位の標高", "elevation of the water table in the backfill", *ELEVATION)
    ]
    surcharge: Annotated[float, about("地震時の地表載荷荷重", "surcharge during the earthquake", "kN/m²", 0, 500)] = 0.0
    liquefies_from: Annotated[
        Literal["L1", "L2", "never"],
        about(
            "地下水位以深の背面土が液状化する最小の地震動（never: 液状化しない）",
            "weakest motion at which the backfill under water liquefies, or never",
            clause="R2 6.3.1",
        ),
    ] = "L2"

    @property
    def axis(self) -> Axis:
        """It presses in this direction."""
        return Axis.ACROSS

    @property
    def away(self) -> int:
        """This is the sign of the direction in which it pushes."""
        return -1 if self.side in ("left", "downstream") else 1

    def setting(self, field: str) -> StructureSetting:
        """Return the backfill's level and water table, as they bear on the site."""
        return StructureSetting(
            highest=self.top, waters={f"{field}.water_level": self.water_level}, surcharge="retained"
        )


class PostBackfill(PierBackfill):
    """Earth stands against posts along the flow. Only posts that have no slab of their own, as on a barrel, can take it."""

    side: Annotated[Literal["upstream", "downstream"], about("土のある側", "side of the earth")]  # type: ignore[assignment]
    width: Annotated[
        float | None,
        about(
            "土圧の作用幅（省略時は門柱の幅の和）",
            "width that the earth presses on; by default the posts' own",
            "m",
            0.1,
            100,
        ),
    ] = None

    @property
    def axis(self) -> Axis:
        return Axis.FLOW


class TsunamiInput(Model):
    """A tsunami is given as the resultant of its pressure on one pier."""

    force: Annotated[float, about("この堰柱が受ける津波波力", "wave force on this pier", "kN", 1, 1e6, clause="R2 3")]
    elevation: Annotated[float, about("波力の作用標高", "elevation at which it acts", *ELEVATION)]
    toward: Annotated[Literal["upstream", "downstream"], about("波力の向き", "way that it pushes")] = "upstream"


class PierInput(ShaftInput):
    """A pier (堰柱) is a shaft on a slab, with any posts, deck, loads and backfill."""

    id: Annotated[
        str,
        about(
            "記号（英数字。照査 ID に使う）",
            "short name in letters and digits; it starts the ids of its checks",
            pattern=NAME,
        ),
    ] = "P1"
    y: Annotated[
        float,
        about("連続する床版の上での位置（左岸向き）", "position on a continuous slab, to the left", "m", -100, 100),
    ] = 0.0
    bottom: Annotated[float, about("下端（床版の上面）の標高", "elevation of its foot, on the slab", *ELEVATION)]
    top: Annotated[
        float | None,
        about(
            "天端標高（柱が床版から立つ場合は断面とともに省略）",
            "elevation of its top; left out, with the section, where the posts stand on the slab",
            *ELEVATION,
        ),
    ] = None
    posts: Annotated[
        list[PostInput],
        about("門柱または柱", "posts or columns", max_length=8),
        Shown(item=Text("門柱 {n}", "post {n}")),
    ] = []
    deck: Annotated[DeckInput | None, about("操作台または梁", "deck or beam on the posts")] = None
    loads: Annotated[
        list[LoadInput],
        about(
            "操作台、操作室、開閉装置、橋などの重量",
            "deck, hoist house, hoists, bridge and other weights",
            max_length=50,
        ),
    ] = []
    snow: Annotated[SnowInput | None, about("積雪", "snow")] = None
    backfill: Annotated[PierBackfill | None, about("端堰柱の背面土", "backfill of an end pier")] = None
    gate_share: Annotated[
        float | None,
        about(
            "水門で、負担するゲートの門数（省略時は中央堰柱 1、端堰柱 0.5）",
            "in a sluice gate, the leaves that it carries; by default 1, or 0.5 for an end pier",
            "",
            0,
            4,
        ),
    ] = None
    tsunami: Annotated[list[TsunamiInput], about("津波", "tsunami", max_length=4)] = []
    foundation: Annotated[
        FoundationInput | None,
        about("この堰柱だけの基礎（連続する床版では省略）", "its own foundation; left out on a continuous slab"),
    ] = None

    FORM = FormHints(first=("id", "bottom", "top"), rare=("gate_share", "tsunami"))

    def _needs_section(self) -> bool:
        return self.top is not None or not self.posts

    @model_validator(mode="after")
    def _has_its_levels(self) -> PierInput:
        if self.has_section and self.top is None:
            raise refusal(
                Text("必須の値がありません。", "A required value is missing."),
                Text("天端標高 (m) を指定してください。", "Give the elevation of its top, in m."),
                "top",
            )
        if bool(self.posts) != bool(self.deck):
            raise refusal(
                Text("posts と deck は一方だけでは使えません。", "Posts and a deck go together."),
                Text("両方を指定するか、両方を除いてください。", "Give both posts and deck, or neither."),
                "deck",
            )
        return self

    def setting(self, field: str, shared: FoundationInput | None = None) -> StructureSetting:
        """Return what the pier says of its site; `shared` is the continuous slab, if there is one."""
        slab = self.foundation or shared
        setting = slab.setting(self.bottom) if slab else StructureSetting()
        setting = setting.joined(StructureSetting(highest=self.cap))
        return setting.joined(self.backfill.setting(f"{field}.backfill")) if self.backfill else setting

    @property
    def cap(self) -> float:
        """This is the elevation at which the posts stand: the pier's top, or else the slab's."""
        return self.bottom if self.top is None else self.top

    @property
    def deck_underside(self) -> float:
        """This is the elevation of the posts' tops, or of the pier's where it has no posts."""
        return self.deck.underside if self.deck else self.cap


class WaterLevels(Model):
    """The ordinary water levels (平常時の水位) stand on the two sides of the gate."""

    upstream: Annotated[
        float, about("上流側の平常時の水位", "ordinary water level upstream", *ELEVATION, clause="R2 6.2.4")
    ]
    downstream: Annotated[
        float, about("下流側の平常時の水位", "ordinary water level downstream", *ELEVATION, clause="R2 6.2.4")
    ]

    def setting(self) -> StructureSetting:
        return StructureSetting(waters={"water.upstream": self.upstream, "water.downstream": self.downstream})
