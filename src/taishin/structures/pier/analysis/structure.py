"""A pier put together from its input: shafts, beam, weights and springs."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

import numpy as np
import shapely

from taishin.axes import Axis
from taishin.calc import Step, computed, given, measured, obtained, total
from taishin.concrete.materials import Materials
from taishin.concrete.section import ConcreteSection
from taishin.errors import amending, each, refusal, within
from taishin.foundations.loads import FoundationSprings, Rectangle
from taishin.mechanics.arrays import Floats
from taishin.site import Site
from taishin.structures.gate.inputs import GateInput, GateState
from taishin.structures.pier.analysis.elevations import refuse_misfit_elevations
from taishin.structures.pier.analysis.shaft import Shaft
from taishin.structures.pier.inputs.pier import PierInput, WaterLevels
from taishin.text import Text, Words, advice, as_text

BEAM = Text("梁", "beam")
_PIER = Text("堰柱", "pier")
_POST = Text("門柱", "post")
_UNANCHORED = Text(
    "{post}: 巻立て部の鉄筋 {count} 本が{member}の外側にあるが、定着されるものとして曲げ耐力に算入した。{member}も巻き立てるか、定着する部材を設ける必要がある。",
    "{post}: {count} of the jacket's bars pass beside the {member}, yet count in bending as if anchored. Jacket the {member} too, or build what anchors them.",
) + advice("定着しない場合は jacket.bars を省く。", " If nothing does, leave out jacket.bars.")
_Position = tuple[float | None, float | None]
"""A position is x and y in plan; None leaves a load spread along the posts, or at the pier's centroid."""


@dataclass(frozen=True)
class PierPartNames:
    """These are a facility's names for a pier's parts, and the components under which it lists their checks."""

    body: Text = _PIER
    post: Text = _POST
    body_component: str = "pier"
    post_component: str = "gate-post"
    beam: Text = BEAM
    shows_id: bool = True
    """This is False for a facility's only pier, whose id is of our own making."""


@dataclass(frozen=True, eq=False)
class CarriedLeaf:
    """A pier carries a share of each gate leaf beside it."""

    gate: GateInput
    share: Step
    weight: Step

    def state(self, wanted: GateState | None) -> GateState:
        """Return the wanted state if this gate is verified in it, and otherwise the gate's first."""
        return wanted if wanted and wanted in self.gate.states else self.gate.states[0]


@dataclass(frozen=True, eq=False)
class PierSupport:
    """A support is one pier's share of its foundation: the slab's weight and the springs."""

    middle: tuple[float, float]
    """This is the middle of the slab under it, from the pier's own origin."""
    thickness: float
    weight: Step
    springs: Mapping[Axis, FoundationSprings]
    is_spread: bool = True
    label: Text | None = None
    """The label tells supports apart, where a pier is verified on more than one."""
    stiffer: Mapping[Axis, PierSupport] = field(default_factory=dict)
    """These supports lack a flexibility of our own making, which must not be what lowers a demand."""


@dataclass(frozen=True, eq=False)
class CarriedWeight:
    """A carried weight acts at one place on the deck or on the pier."""

    name: Words
    weight: Step
    elevation: float
    on_deck: bool
    position: _Position = (None, None)
    inertia: Mapping[Axis, Step] | None = None

    def weight_for_inertia(self, axis: Axis) -> Step:
        return (self.inertia or {}).get(axis, self.weight)


class Pier:
    """A pier is built from its input, as shafts, a beam and the weights that they carry."""

    support: PierSupport
    """The support is set once the foundation is built, which needs the pier's footprint first."""

    def __init__(
        self,
        given_as: PierInput,
        gates: Sequence[tuple[GateInput, float]],
        water: WaterLevels,
        sections: Mapping[str, ConcreteSection],
        materials: Materials,
        site: Site,
        names: PierPartNames,
    ) -> None:
        """`gates` are those beside it, each with the number of leaves that it carries."""
        self.given = given_as
        self.water = water
        self.materials = materials
        self.site = site
        self.names = names
        self.id = given_as.id
        self.sheet = materials.sheet
        refuse_misfit_elevations(given_as, [gate for gate, _ in gates], water)
        if given_as.backfill:
            site.refuse_low_water("backfill.water_level", given_as.backfill.water_level, given_as.bottom)
        self.body = (
            Shaft(names.body, given_as, sections, given_as.bottom, given_as.cap) if given_as.has_section else None
        )
        self.row_axis = _row_axis(given_as)
        """The posts stand in a row in this direction; it is None for one post or none."""
        along = (self.row_axis or Axis.FLOW).coordinate
        self.posts = sorted(
            each(lambda index: self._post(index, sections), range(len(given_as.posts))),
            key=lambda post: post.origin[along],
        )
        self.feet = [self.body] if self.body else self.posts
        self.heads = self.posts or self.feet
        """The heads are the shafts that carry the deck, and the feet those that stand on the slab."""
        self._refuse_misplaced_posts()
        self.beam = self._beam()
        self._warn_of_unanchored_bars()
        self.leaves = [_leaf(gate, share) for gate, share in gates]
        self.volumes: dict[Step, Step] = {}
        """Each weight of concrete has its volume here."""
        self.shaft_weights = {
            shaft: self._own_weight(shaft.label, shaft.volume) for shaft in dict.fromkeys((*self.feet, *self.posts))
        }
        self.carried = self._carried_weights()

    @property
    def title(self) -> Text:
        """The report calls the whole pier by this name."""
        return as_text(self.id) if self.names.shows_id else self.names.body

    def titled(self, subject: Text) -> Text:
        """Title something of the whole pier, as 「A1 の死荷重」."""
        return self.title + Text(" の" if self.names.shows_id else "の", ": ") + subject

    def member_name(self, label: Text) -> Text:
        """Name one of its members, as 「A1 門柱」."""
        return f"{self.id} " + label if self.names.shows_id else label

    @property
    def dead_weight(self) -> Step:
        """This is the sum of its shafts and of all that they carry, without the gate leaves."""
        weights = [*self.shaft_weights.values(), *(item.weight for item in self.carried)]
        return computed("ΣW", Text("死荷重の合計", "total dead load"), "kN", total(weights))

    @property
    def underside(self) -> float:
        """This is the elevation of the slab's underside."""
        return self.given.bottom - self.support.thickness

    @property
    def states(self) -> list[GateState | None]:
        """The pier is verified in these states of its gates, or in the one state None where it has no gate."""
        return list(dict.fromkeys(state for leaf in self.leaves for state in leaf.gate.states)) or [None]

    @property
    def gate_position(self) -> float:
        """This is the position along the flow at which the upstream water gives way to the downstream."""
        return self.leaves[0].gate.x if self.leaves else 0.0

    def footprint(self, shaft: Shaft) -> Rectangle:
        """Return the ranges of x and of y that a shaft's foot covers."""
        (x0, y0), (x1, y1) = (shaft.origin + shaft.foot.bounds).tolist()
        return (x0, x1), (y0, y1)

    @property
    def deck_level(self) -> float:
        """The posts are joined at this elevation: that of the beam's axis, or else of their tops."""
        return self.given.deck_underside + (self.beam.size(Axis.FLOW) / 2 if self.beam else 0.0)

    def is_frame(self, axis: Axis) -> bool:
        """Say whether the posts and the beam act as a portal frame (ラーメン) in this direction."""
        return self.beam is not None and axis is self.row_axis

    def post_centre(self, post: Shaft, axis: Axis) -> float:
        return float((post.origin + post.head.centroid)[axis.coordinate])

    def post_faces(self, post: Shaft, axis: Axis) -> tuple[float, float]:
        """Return the positions of a post's two faces at its top, the lesser first."""
        low, high = post.origin[axis.coordinate] + post.head.bounds[:, axis.coordinate]
        return float(low), float(high)

    @property
    def deck_extent(self) -> tuple[float, float]:
        """The deck reaches between the outer faces of the outer posts."""
        axis = self.row_axis or Axis.FLOW
        return self.post_faces(self.heads[0], axis)[0], self.post_faces(self.heads[-1], axis)[1]

    @property
    def deck_length(self) -> float:
        return float(np.ptp(self.deck_extent))

    def shares(self, position: _Position) -> list[float]:
        """Return each post's share of a deck load: by the lever rule, or by tributary length if it is spread."""
        if self.row_axis is None:
            return [1.0]
        centres = [self.post_centre(post, self.row_axis) for post in self.posts]
        at = position[self.row_axis.coordinate]
        if at is None:
            start, end = self.deck_extent
            edges = [start, *((a + b) / 2 for a, b in pairwise(centres)), end]
            return [(b - a) / (end - start) for a, b in pairwise(edges)]
        span = int(np.clip(np.searchsorted(centres, at) - 1, 0, len(centres) - 2))
        onward = (at - centres[span]) / (centres[span + 1] - centres[span])
        return [{span: 1 - onward, span + 1: onward}.get(index, 0.0) for index in range(len(centres))]

    def _post(self, index: int, sections: Mapping[str, ConcreteSection]) -> Shaft:
        post = self.given.posts[index]
        label = self.names.post + (Text("", " ") + str(index + 1) if len(self.given.posts) > 1 else "")
        with within(f"posts.{index}"):
            return Shaft(label, post, sections, self.given.cap, self.given.deck_underside, (post.x, post.y))

    def _refuse_misplaced_posts(self) -> None:
        for post in self.posts:
            if self.body and not shapely.intersects_xy(
                self.body.head.geometry.concrete.convex_hull, *(1000 * (post.origin + post.foot.centroid))
            ):
                cause = Text(
                    "{post}の中心が堰柱の天端の外にあります。", "The centre of {post} is off the top of the pier."
                )
                raise refusal(
                    cause.format(post=post.label),
                    Text(
                        "x, y を、堰柱断面の原点からの距離 (m) で指定してください。",
                        "Give x and y in m from the origin of the pier's section.",
                    ),
                    "posts",
                )
        for a, b in pairwise(self.posts):
            if self.row_axis and self.post_faces(b, self.row_axis)[0] - self.post_faces(a, self.row_axis)[1] < 0.2:
                cause = Text("{a}と{b}の間隔が 0.2 m 未満です。", "Less than 0.2 m parts {a} from {b}.")
                raise refusal(
                    cause.format(a=a.label, b=b.label),
                    Text(
                        "位置 (m) と断面寸法を確認してください。一体であれば 1 本の門柱としてください。",
                        "Check their positions, in m, and their sizes. If they are one wall, give them as one post.",
                    ),
                    "posts",
                )

    def _warn_of_unanchored_bars(self) -> None:
        """A jacket's bars count to a post's very ends, although some may pass beside the pier or the beam."""
        for post in self.posts:
            beside: dict[Text, int] = {}
            if self.body:
                at_foot = _jacket_bars(post.foot) + 1000 * post.origin
                beside[self.names.body] = int(
                    (~shapely.contains_xy(self.body.head.geometry.concrete, *at_foot.T)).sum()
                )
            if self.beam and self.row_axis:
                sideways = 1 - self.row_axis.coordinate
                offsets = _jacket_bars(post.head)[:, sideways] / 1000 - post.head.centroid[sideways]
                beside[BEAM] = int((np.abs(offsets) > self.beam.size(Axis.ACROSS) / 2).sum())
            for member, count in beside.items():
                if count:
                    self.sheet.warn(
                        _UNANCHORED.format(post=self.member_name(post.label), count=str(count), member=member)
                    )

    def _beam(self) -> ConcreteSection | None:
        beam = self.given.deck.beam if self.given.deck else None
        if beam and self.row_axis is None:
            raise refusal(
                Text("門柱が 1 本のときは梁を指定できません。", "A single post cannot have a beam."),
                Text(
                    "beam を除き、その重量を loads に入れてください。", "Remove beam, and put its weight under loads."
                ),
                "deck.beam",
            )
        with amending(lambda problem: replace(problem, field="deck.beam")):
            label = self.member_name(BEAM)
            return ConcreteSection(f"{self.id}-beam", beam.as_section(), self.materials, label=label) if beam else None

    def _own_weight(self, label: Text, volume: float) -> Step:
        size = measured("V", label + Text("の体積", ": volume"), "m³", volume)
        weight = computed("W", label + Text("の重量", ": weight"), "kN", self.materials.unit_weight * size)
        self.volumes[weight] = size
        return weight

    def _carried_weights(self) -> Sequence[CarriedWeight]:
        items = []
        if self.beam:
            weight = self._own_weight(BEAM, self.beam.area * self.deck_length)
            items.append(CarriedWeight(BEAM, weight, self.deck_level, on_deck=True))
        for load in self.given.loads:
            weight = load.step("weight", "W").named("W", as_text(load.name))
            inertia = {
                axis: given("W", load.name + Text("（慣性力用）", " (for inertia)"), "kN", value)
                for axis, value in load.inertia.items()
            }
            on_deck = load.on == "deck" or not self.body
            items.append(CarriedWeight(load.name, weight, load.elevation, on_deck, (load.x, load.y), inertia))
        if snow := self.given.snow:
            weight = self.site.loads.snow_weight(snow.step("load", "w_s"), snow.step("area", "A"))
            items.append(CarriedWeight(weight.title, weight, snow.elevation, on_deck=True))
        on_posts = [item for item in items if item.on_deck]
        if self.posts and not all(sum(item.weight_for_inertia(axis).value for item in on_posts) for axis in Axis):
            raise refusal(
                Text("門柱の上に重量がありません。", "The posts carry no weight."),
                Text(
                    "操作台や操作室の重量を loads に入れてください。", "Put the deck and the hoist house under loads."
                ),
                "loads",
            )
        return items


def _jacket_bars(section: ConcreteSection) -> Floats:
    return np.vstack([np.empty((0, 2)), *(group.centres for group in section.geometry.groups if group.steel)])


def _leaf(gate: GateInput, share: float) -> CarriedLeaf:
    how = Text("ゲートの配置による", "from the layout of the gates")
    carried = obtained("n_G", Text("負担するゲートの門数", "gates carried"), "", share, how)
    title = Text("扉体の重量の負担分", "share of the gate's weight")
    if "id" in gate.model_fields_set:
        title += f" ({gate.id})"
    return CarriedLeaf(gate, carried, computed("W_G", title, "kN", carried * gate.step("weight", "W_leaf")))


def _row_axis(given_as: PierInput) -> Axis | None:
    xs = {post.x for post in given_as.posts}
    ys = {post.y for post in given_as.posts}
    if len(given_as.posts) < 2:
        return None
    if len(xs) > 1 and len(ys) > 1:
        raise refusal(
            Text(
                "門柱が水流方向にも水流直角方向にも一列に並んでいません。",
                "The posts do not stand in one row, along or across the flow.",
            ),
            Text(
                "すべての門柱の x または y を同じにしてください。2 列の場合は 1 列ずつの堰柱に分けてください。",
                "Give all posts the same x or the same y. Model two rows as two piers, each with its share.",
            ),
            "posts",
        )
    return Axis.ACROSS if len(ys) > 1 else Axis.FLOW
