"""A pier put together from its input: shafts, beam, weights and springs."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

import numpy as np
import shapely

from taishin.axes import Axis
from taishin.calc import Step, computed, given, measured
from taishin.concrete.section import ConcreteSection, Materials
from taishin.errors import InputError, Problem, amending, each, refusal, within
from taishin.foundations.loads import FoundationSprings, Rectangle
from taishin.mechanics.arrays import Floats
from taishin.site import Site
from taishin.structures.gate.inputs import GateInput, GateState
from taishin.structures.pier.analysis.shaft import Shaft
from taishin.structures.pier.inputs import PierInput, WaterLevels
from taishin.text import Text, Words, as_text

BEAM, _PIER, _POST = Text("梁", "beam"), Text("堰柱", "pier"), Text("門柱", "post")
_UNANCHORED = Text(
    "{post}: 巻立て部の鉄筋 {count} 本が{member}の外側にありますが、定着されるものとして曲げ耐力に算入しました。{member}も巻き立てるか、定着する部材を設けてください。定着しない場合は jacket.bars を省きます。",
    "{post}: {count} of the jacket's bars pass beside the {member}, yet count in bending as if anchored. Jacket the {member} too, or build what anchors them. If nothing does, leave out jacket.bars.",
)


@dataclass(frozen=True)
class PierPartNames:
    """What a kind of facility calls the pier's parts, and the components under which it lists their checks."""

    body: Text = _PIER
    post: Text = _POST
    body_component: str = "pier"
    post_component: str = "gate-post"


@dataclass(frozen=True, eq=False)
class CarriedLeaf:
    """A gate, and how much of it a pier carries."""

    gate: GateInput
    share: Step
    weight: Step

    def state(self, wanted: GateState | None) -> GateState:
        return wanted if wanted and wanted in self.gate.states else self.gate.states[0]


@dataclass(frozen=True, eq=False)
class PierSupport:
    """The pier's share of its foundation."""

    middle: tuple[float, float]
    """Of the slab under it, from the pier's own origin."""
    thickness: float
    weight: Step
    springs: Mapping[Axis, FoundationSprings]
    is_spread: bool = True
    label: Text | None = None
    """Where the pier is verified on more than one."""
    stiffer: Mapping[Axis, PierSupport] = field(default_factory=dict)
    """Without a flexibility that is of our own making, which must not be what lowers a demand."""


@dataclass(frozen=True, eq=False)
class CarriedWeight:
    """A weight that the structure carries at one place."""

    name: Words
    weight: Step
    elevation: float
    on_deck: bool
    position: tuple[float | None, float | None] = (None, None)
    inertia: Mapping[Axis, Step] | None = None

    def weight_for_inertia(self, axis: Axis) -> Step:
        return (self.inertia or {}).get(axis, self.weight)


class Pier:
    mount: PierSupport
    """Set once its foundation is built, which needs the pier's footprint first."""

    def __init__(
        self,
        given_as: PierInput,
        gates: Sequence[tuple[GateInput, float]],
        water: WaterLevels,
        sections: Mapping[str, ConcreteSection],
        stock: Materials,
        site: Site,
        terms: PierPartNames,
    ) -> None:
        """`gates` are those beside it, each with the number of leaves that it carries."""
        self.given, self.water, self.stock, self.site, self.terms = given_as, water, stock, site, terms
        self.id, self.sheet = given_as.id, stock.sheet
        _refuse_levels(given_as, [gate for gate, _ in gates], water)
        if given_as.backfill:
            site.refuse_low_water("backfill.water_level", given_as.backfill.water_level, given_as.bottom)
        self.body = (
            Shaft(terms.body, given_as, sections, given_as.bottom, given_as.cap) if given_as.has_section else None
        )
        self.line = _line_of_posts(given_as)
        """The direction in which the posts stand in a row; None for one post or none."""
        along = (self.line or Axis.FLOW).coordinate
        self.posts = sorted(
            each(lambda index: self._post(index, sections), range(len(given_as.posts))),
            key=lambda post: post.origin[along],
        )
        self.feet = [self.body] if self.body else self.posts
        self.heads = self.posts or self.feet
        """With `feet`, the shafts that carry the deck and those that stand on the slab."""
        self._refuse_misplaced_posts()
        self.beam = self._beam()
        self._warn_of_unanchored_bars()
        self.leaves = [_leaf(gate, share) for gate, share in gates]
        self.shaft_weights = {
            shaft: self._own_weight(shaft.label, shaft.volume) for shaft in dict.fromkeys((*self.feet, *self.posts))
        }
        self.items = self._items()

    @property
    def underside(self) -> float:
        return self.given.bottom - self.mount.thickness

    @property
    def states(self) -> list[GateState | None]:
        """None where there is no gate."""
        return list(dict.fromkeys(state for leaf in self.leaves for state in leaf.gate.states)) or [None]

    @property
    def parting(self) -> float:
        """Where the upstream water gives way to the downstream."""
        return self.leaves[0].gate.x if self.leaves else 0.0

    def footprint(self, shaft: Shaft) -> Rectangle:
        (x0, y0), (x1, y1) = (shaft.origin + shaft.foot.bounds).tolist()
        return (x0, x1), (y0, y1)

    @property
    def deck_level(self) -> float:
        """Where the posts are joined: the beam's axis, or else their tops."""
        return self.given.deck_underside + (self.beam.size(Axis.FLOW) / 2 if self.beam else 0.0)

    def is_frame(self, axis: Axis) -> bool:
        return self.beam is not None and axis is self.line

    def post_centre(self, post: Shaft, axis: Axis) -> float:
        return float((post.origin + post.head.centroid)[axis.coordinate])

    def post_faces(self, post: Shaft, axis: Axis) -> tuple[float, float]:
        low, high = post.origin[axis.coordinate] + post.head.bounds[:, axis.coordinate]
        return float(low), float(high)

    @property
    def deck_extent(self) -> tuple[float, float]:
        axis = self.line or Axis.FLOW
        return self.post_faces(self.heads[0], axis)[0], self.post_faces(self.heads[-1], axis)[1]

    def shares(self, position: tuple[float | None, float | None]) -> list[float]:
        """What each post takes of a deck load: by the lever rule, or of one spread along the row by tributary length."""
        if self.line is None:
            return [1.0]
        centres, at = [self.post_centre(post, self.line) for post in self.posts], position[self.line.coordinate]
        if at is None:
            start, end = self.deck_extent
            return [
                (b - a) / (end - start) for a, b in pairwise([start, *((a + b) / 2 for a, b in pairwise(centres)), end])
            ]
        span = int(np.clip(np.searchsorted(centres, at) - 1, 0, len(centres) - 2))
        onward = (at - centres[span]) / (centres[span + 1] - centres[span])
        return [{span: 1 - onward, span + 1: onward}.get(index, 0.0) for index in range(len(centres))]

    def _post(self, index: int, sections: Mapping[str, ConcreteSection]) -> Shaft:
        post = self.given.posts[index]
        label = self.terms.post + (Text("", " ") + str(index + 1) if len(self.given.posts) > 1 else "")
        with within(f"posts.{index}"):
            return Shaft(label, post, sections, self.given.cap, self.given.deck_underside, (post.x, post.y))

    def _refuse_misplaced_posts(self) -> None:
        for post in self.posts:
            if self.body and not shapely.intersects_xy(
                self.body.head.drawing.concrete.convex_hull, *(1000 * (post.origin + post.foot.centroid))
            ):
                raise refusal(
                    Text(
                        "{post}の中心が堰柱の天端の外にあります。", "The centre of {post} is off the top of the pier."
                    ).format(post=post.label),
                    Text(
                        "x, y を、堰柱断面の原点からの距離 (m) で指定してください。",
                        "Give x and y in m from the origin of the pier's section.",
                    ),
                    "posts",
                )
        for a, b in pairwise(self.posts):
            if self.line and self.post_faces(b, self.line)[0] - self.post_faces(a, self.line)[1] < 0.2:
                raise refusal(
                    Text("{a}と{b}の間隔が 0.2 m 未満です。", "Less than 0.2 m parts {a} from {b}.").format(
                        a=a.label, b=b.label
                    ),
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
                beside[self.terms.body] = int((~shapely.contains_xy(self.body.head.drawing.concrete, *at_foot.T)).sum())
            if self.beam and self.line:
                sideways = 1 - self.line.coordinate
                offsets = _jacket_bars(post.head)[:, sideways] / 1000 - post.head.centroid[sideways]
                beside[BEAM] = int((np.abs(offsets) > self.beam.size(Axis.ACROSS) / 2).sum())
            for member, count in beside.items():
                if count:
                    self.sheet.warn(
                        _UNANCHORED.format(post=f"{self.id} " + post.label, count=str(count), member=member)
                    )

    def _beam(self) -> ConcreteSection | None:
        beam = self.given.deck.beam if self.given.deck else None
        if beam and self.line is None:
            raise refusal(
                Text("門柱が 1 本のときは梁を指定できません。", "A single post cannot have a beam."),
                Text(
                    "beam を除き、その重量を loads に入れてください。", "Remove beam, and put its weight under loads."
                ),
                "deck.beam",
            )
        with amending(lambda problem: replace(problem, field="deck.beam")):
            return ConcreteSection(f"{self.id}-beam", beam.as_section(), self.stock) if beam else None

    def _own_weight(self, label: Text, volume: float) -> Step:
        size = measured("V", label + Text("の体積", ": volume"), "m³", volume)
        return computed("W", label + Text("の重量", ": weight"), "kN", self.stock.unit_weight * size)

    def _items(self) -> Sequence[CarriedWeight]:
        items = []
        if self.beam:
            weight = self._own_weight(BEAM, self.beam.area * float(np.ptp(self.deck_extent)))
            items.append(CarriedWeight(BEAM, weight, self.deck_level, on_deck=True))
        for load in self.given.loads:
            weight = load.step("weight", "W").named("W", as_text(load.name))
            inertia = {
                axis: given("W", load.name + Text("（慣性力用）", " (for inertia)"), "kN", value)
                for axis, value in load.inertia.items()
            }
            items.append(
                CarriedWeight(
                    load.name, weight, load.elevation, load.on == "deck" or not self.body, (load.x, load.y), inertia
                )
            )
        if snow := self.given.snow:
            weight = self.site.loads.snow_weight(snow.step("load", "w_s"), snow.step("area", "A"))
            items.append(CarriedWeight(weight.title, weight, snow.elevation, on_deck=True))
        if self.posts and not all(
            sum(item.weight_for_inertia(axis).value for item in items if item.on_deck) for axis in Axis
        ):
            raise refusal(
                Text("門柱の上に重量がありません。", "The posts carry no weight."),
                Text(
                    "操作台や操作室の重量を loads に入れてください。", "Put the deck and the hoist house under loads."
                ),
                "loads",
            )
        return items


def _jacket_bars(section: ConcreteSection) -> Floats:
    return np.vstack([np.empty((0, 2)), *(group.centres for group in section.drawing.groups if group.steel)])


def _leaf(gate: GateInput, share: float) -> CarriedLeaf:
    carried = given("n_G", Text("負担するゲートの門数", "gates carried"), "", share)
    title = Text("扉体の重量の負担分", "share of the gate's weight") + (
        f" ({gate.id})" if "id" in gate.model_fields_set else ""
    )
    return CarriedLeaf(gate, carried, computed("W_G", title, "kN", carried * gate.step("weight", "W_leaf")))


def _line_of_posts(given_as: PierInput) -> Axis | None:
    xs, ys = {post.x for post in given_as.posts}, {post.y for post in given_as.posts}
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


def _refuse_levels(pier: PierInput, gates: Sequence[GateInput], water: WaterLevels) -> None:
    deck, cap, fill = pier.deck_underside, pier.cap, pier.backfill
    ranges = [
        *([("top", cap, pier.bottom + 0.3, pier.bottom + 60)] if pier.has_section else []),
        *([("deck.underside", deck, cap + 0.3, cap + 60)] if pier.deck else []),
        *(
            (
                f"loads.{i}.elevation",
                load.elevation,
                *((max(deck - 5, cap), deck + 30) if load.on == "deck" else (pier.bottom, cap + 10)),
            )
            for i, load in enumerate(pier.loads)
        ),
        *((f"tsunami.{i}.elevation", wave.elevation, pier.bottom + 0.3, deck) for i, wave in enumerate(pier.tsunami)),
        *([("snow.elevation", pier.snow.elevation, deck, deck + 30)] if pier.snow else []),
        *(
            [
                ("backfill.top", fill.top, pier.bottom + 0.1, cap),
                ("backfill.water_level", fill.water_level, -200.0, fill.top),
            ]
            if fill
            else []
        ),
    ]
    problems = [
        Problem(
            Text(
                f"標高 {value:g} m は、この堰柱の他の標高と合いません。",
                f"The elevation {value:g} m does not fit this pier's other elevations.",
            ),
            Text(
                f"高さではなく標高を、{low:g}〜{high:g} m の範囲で指定してください。",
                f"Give an elevation, not a height, from {low:g} to {high:g} m.",
            ),
            field,
        )
        for field, value, low, high in ranges
        if not low <= value <= high
    ]
    low, high = (pier.bottom, cap) if pier.has_section else (pier.bottom - 12, deck)
    misfits = [
        *((Text("敷高", "sill"), "gate.sill", gate.sill, low, high) for gate in gates if not low <= gate.sill < high),
        *(
            (
                Text("全開時の扉体下端", "foot of the open leaf"),
                "gate.sill + gate.lift",
                gate.sill + gate.lift,
                gate.sill,
                deck,
            )
            for gate in gates
            if low <= gate.sill < high and "open" in gate.states and gate.sill + gate.lift >= deck
        ),
        *(
            (Text("水位", "water level"), "water", level, low, deck)
            for level in [max(water.upstream, water.downstream)]
            if level > deck
        ),
    ]
    problems = problems or [
        Problem(
            Text(
                f"{name.ja} ({key}) の標高 {value:g} m が、この躯体の標高と合いません。",
                f"The {name.en} ({key}), at {value:g} m, does not fit this structure's elevations.",
            ),
            Text(
                f"{least:g}〜{most:g} m にするか、躯体の標高を確認してください。",
                f"Give it between {least:g} and {most:g} m, or check the structure's elevations.",
            ),
        )
        for name, key, value, least, most in misfits
    ]
    if problems:
        raise InputError(*problems)
