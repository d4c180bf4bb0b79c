"""A sluiceway's posts on their barrel: their input, their support, and whether they stand on it."""

from __future__ import annotations

from dataclasses import replace
from typing import Annotated

from taishin.axes import Axis
from taishin.calc import OWN, default, measured
from taishin.formats.form_hints import Shown
from taishin.formats.model import Model, about
from taishin.foundations.loads import FoundationSprings
from taishin.standards.road import subgrade
from taishin.structures.barrel.analysis.beam import Barrel
from taishin.structures.barrel.analysis.bodies import BarrelBody
from taishin.structures.barrel.inputs import BarrelInput, RetainedEarthInput
from taishin.structures.levee.inputs import X_RANGE
from taishin.structures.pier.analysis.arrangement import BarrelSeat
from taishin.structures.pier.analysis.structure import Pier, PierSupport
from taishin.structures.pier.inputs.pier import (
    DeckInput,
    LoadInput,
    PierInput,
    PostBackfill,
    PostInput,
    SnowInput,
    TsunamiInput,
)
from taishin.text import SPACE, Text, advice, join

_AS_FIXED = Text("固定とみなせる値", "as good as fixed")
_FIXED_SPRINGS = FoundationSprings(
    measured("A_ss", subgrade.SWAY_SPRING, "kN/m", 1e10, _AS_FIXED).cited(OWN),
    measured("A_rr", subgrade.ROCKING_SPRING, "kN·m/rad", 1e11, _AS_FIXED).cited(OWN),
)
_OVERHANG = default(
    "e_a", Text("函体からの門柱のはみ出しの許容値", "how far a post may overhang the barrel"), "mm", 50, OWN
)
_OFF_ALONG = Text(
    "{post}の基部 (x = {low:.2f} – {high:.2f} m) が、函体のスパン (x = {start:.2f} – {end:.2f} m) からはみ出している。",
    "The foot of {post}, at x = {low:.2f} – {high:.2f} m, stands off its span of the barrel, at x = {start:.2f} – {end:.2f} m.",
)
_OFF_ACROSS = Text(
    "{post}の基部 (y = {low:.2f} – {high:.2f} m) が、函体の外幅 (y = {start:.2f} – {end:.2f} m) からはみ出している。",
    "The foot of {post}, at y = {low:.2f} – {high:.2f} m, stands off the barrel's width, at y = {start:.2f} – {end:.2f} m.",
)
_NOT_FIXED = Text(
    "函体に固定されているとはみなせず、門柱の位置と函体の寸法の確認が必要である。",
    "It cannot be taken as fixed on the barrel.",
) + advice(
    "portal.x と portal.posts を確認し、門柱部の函体が厚い場合は barrel.span_sections に指定する。",
    " Check portal.x and portal.posts; if the barrel is thicker there, give that under barrel.span_sections.",
)


class PortalEarthInput(RetainedEarthInput):
    """The earth of the levee that stands against the posts, above the barrel's roof."""

    width: Annotated[
        float | None,
        about(
            "土圧の作用幅（省略時は両端の門柱の外面間）",
            "width that the earth presses on; by default that over the outer posts",
            "m",
            0.1,
            100,
        ),
    ] = None


class PortalInput(Model):
    """The gate posts (門柱) and the operating deck (操作台), which stand on the barrel."""

    x: Annotated[float, about("門柱の位置（横断面の x）", "position of the posts in the cross-section", *X_RANGE)]
    posts: Annotated[
        list[PostInput],
        about("函体の上に立つ門柱（位置は x から）", "posts on the barrel, placed from x", min_length=1, max_length=8),
        Shown(item=Text("門柱 {n}", "post {n}")),
    ]
    deck: Annotated[DeckInput, about("操作台", "deck")]
    loads: Annotated[
        list[LoadInput],
        about("操作台、開閉装置、管理橋などの重量", "deck, hoist, bridge and other weights", max_length=50),
    ]
    snow: Annotated[SnowInput | None, about("積雪", "snow")] = None
    tsunami: Annotated[list[TsunamiInput], about("門柱が受ける津波", "tsunami on the posts", max_length=4)] = []
    earth: Annotated[PortalEarthInput, about("門柱の背面土", "earth against the posts")] = PortalEarthInput()

    def as_pier(self, bottom: float, backfill: PostBackfill | None = None) -> PierInput:
        """Describe the posts as a pier with no body, on a barrel whose top is at `bottom`."""
        parts = {name: value for name, value in self if name not in ("x", "earth")}
        return PierInput(id="P", bottom=bottom, **parts).model_copy(update={"backfill": backfill})


def barrel_seat(given: BarrelInput, body: BarrelBody, x: float) -> BarrelSeat:
    """Outline the span under posts that stand at `x`, to no farther from them than its own height."""
    span = given.span_at(x)
    start, end = given.span_ends[span : span + 2]
    reach = body.height.value
    concrete = body.section.geometry.concrete
    floor = body.underside - concrete.bounds[0] / 1000
    rings = (concrete.exterior, *concrete.interiors)
    outside, *cells = ([(y / 1000, floor + z / 1000) for z, y in ring.coords[:-1]] for ring in rings)
    return BarrelSeat((max(start - x, -reach), min(end - x, reach)), outside, cells)


def post_support(barrel: Barrel) -> PierSupport:
    """The posts are verified both on the ground's springs and fixed.

    The springs know of no piles and no levee round the barrel, either of which may hold it almost still.
    """
    springs = dict.fromkeys(Axis, _FIXED_SPRINGS)
    label = Text("函体に固定", "fixed on the barrel")
    fixed = PierSupport((0.0, 0.0), barrel.under_posts.height.value, barrel.weight_under_posts, springs, label=label)
    stiffer = dict.fromkeys(Axis, fixed)
    return replace(fixed, springs=barrel.springs_under_posts, label=Text("ばね支持", "on springs"), stiffer=stiffer)


def seating_doubt(posts: Pier, x: float, barrel: Barrel) -> Text | None:
    """Say which post stands off the span at `x`, over its end, a joint or a side. Return None if all stand on it."""
    allowed = barrel.sheet.adjustable("post_overhang", _OVERHANG, least=0, most=1000).value / 1000 + 1e-6
    span = barrel.given.span_at(x)
    half = barrel.under_posts.width.value / 2
    for post in posts.posts:
        along, across = posts.footprint(post)
        for cause, (low, high), (start, end) in (
            (_OFF_ALONG, (x + along[0], x + along[1]), barrel.given.span_ends[span : span + 2]),
            (_OFF_ACROSS, across, (-half, half)),
        ):
            if low < start - allowed or high > end + allowed:
                return join(
                    [cause.format(post=post.label, low=low, high=high, start=start, end=end), _NOT_FIXED], SPACE
                )
    return None
