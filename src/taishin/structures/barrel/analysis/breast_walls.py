"""A breast wall (胸壁), whose stem and base reach out from each side of the barrel as cantilevers."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, Protocol

from taishin.calc import OWN, Motion, Step, computed, measured, obtained
from taishin.errors import refusal
from taishin.structures.barrel.analysis.beam import PRACTICE, Barrel
from taishin.structures.barrel.analysis.bodies import BarrelBody
from taishin.structures.barrel.analysis.loads import BreastWallLoads
from taishin.structures.barrel.inputs import BarrelInput, BreastWallInput
from taishin.structures.wall.analysis.stem import (
    WallLoad,
    WallResultant,
    dynamic_water_loads,
    inertia_force,
    resultant,
    static_water_loads,
)
from taishin.text import Text

BarrelEnd = Literal["land", "river"]
WALL_TITLES: dict[BarrelEnd, Text] = {
    "land": Text("川裏側の胸壁", "land-side breast wall"),
    "river": Text("川表側の胸壁", "river-side breast wall"),
}
OUTWARD: dict[BarrelEnd, int] = {"land": -1, "river": 1}
"""This is the sign of the direction in which each wall faces, and in which its earth pushes."""
_STRIP = 1.0
"""The stem is verified in a strip of this height at its foot, in m."""
_LEAST_PARAPET = 0.1
"""A stem that rises less than this many metres above the roof is level with it."""


class EarthOnFace(Protocol):
    """This is the thrust of one stratum of earth on a metre of wall, as it is spread between two elevations."""

    @property
    def total(self) -> Step: ...

    def between(self, levels: Sequence[float]) -> list[float]: ...


@dataclass(frozen=True, eq=False)
class BreastWallEarth:
    """The earth behind a breast wall has these thrusts under each motion, and under None with no shaking."""

    thrusts: Mapping[Motion | None, Sequence[EarthOnFace]]
    on_heel: Step
    """This is its effective pressure on the heel, in kN/m²."""
    top: float
    unit_weight: Step
    water_level: float


@dataclass(frozen=True, eq=False)
class CantileverStrip:
    """A metre of the "stem" or of the "base" has this pressure in one load case, and these forces at the barrel's side."""

    member: str
    motion: Motion
    label: Text
    pressure: Step
    shear: Step
    moment: Step


def refuse_misfit_wall(given: BreastWallInput, end: BarrelEnd, barrel: BarrelInput, body: BarrelBody) -> None:
    """Refuse a wall that has no stem or an implausible one, or whose heel passes the end of its span."""
    lowest = body.underside + given.base_thickness / 1000 + 0.3
    if not lowest <= given.top <= body.top + 5:
        span = f"{lowest:.2f} – {body.top + 5:.2f} m"
        raise refusal(
            Text("胸壁の天端が、底版に近すぎるか函体より高すぎます。", "The wall's top is too near its base, or too far above the barrel."),
            Text(f"高さではなく標高を、{span} の範囲で指定してください。", f"Give an elevation, not a height, within {span}."), "top",
        )  # fmt: skip
    if given.earth.top is not None and not body.underside <= given.earth.top <= given.top:
        span = f"{body.underside:.2f} – {given.top:.2f} m"
        raise refusal(
            Text("背面土が、胸壁の高さの範囲で壁に接していません。", "The earth does not meet the wall."),
            Text(f"標高を {span} の範囲とし、それより上の土は surcharge で表してください。", f"Give an elevation within {span}, and any earth above that as surcharge."), "earth.top",
        )  # fmt: skip
    room = barrel.spans[0 if end == "land" else -1] - given.thickness / 1000
    if given.heel >= room:
        raise refusal(
            Text("かかと版が、端部のスパンからはみ出します。", "The heel reaches past the end span."),
            Text(f"{room:.2f} m 未満にしてください。", f"Keep it under {room:.2f} m."), "heel",
        )  # fmt: skip
    if given.upright and given.top < body.top + _LEAST_PARAPET:
        raise refusal(
            Text("胸壁が頂版より上に出ていません。", "The wall does not rise above the roof."),
            Text("top を確認するか、upright を除いてください。", "Check top, or remove upright."), "upright",
        )  # fmt: skip


class BreastWall:
    """A breast wall has these forces in its members, and puts these loads on the barrel's end span."""

    def __init__(
        self, given: BreastWallInput, end: BarrelEnd, barrel: Barrel, earth: BreastWallEarth, channel: float
    ) -> None:
        """`channel` is the level of the water in front of it."""
        self.given = given
        self.end = end
        self.title = WALL_TITLES[end]
        self.earth = earth
        self.outward = OUTWARD[end]
        node = 0 if end == "land" else len(barrel.x) - 1
        self.x = float(barrel.x[node])
        self.body = barrel.body_at(node)
        self._site = barrel.levee.site
        self._channel = min(channel, given.top)
        self._foot = self.body.underside + given.base_thickness / 1000
        self._thickness = given.thickness / 1000
        self._length = given.step("length", "l")
        self._concrete = self.body.plate_materials.unit_weight
        self.has_parapet = given.top >= self.body.top + _LEAST_PARAPET
        """Where it rises above the roof, it runs on across the barrel."""
        self.strips: list[CantileverStrip] = []

    def _weight(self, title: Text, unit_weight: Step, area: float) -> Step:
        return computed("W", title, "kN", unit_weight * measured("A", Text("断面積", "area"), "m²", area))

    def _pushes(self, motion: Motion | None, level: float, with_earth: bool = True) -> list[WallLoad]:
        """Return what pushes a metre of the stem outward above a level. The soil in front does not resist."""
        site = self._site
        foot = (0.0, level)
        loads = []
        for thrust in self.earth.thrusts[motion] if with_earth else ():
            levels = [level + (self.given.top - level) * n / 40 for n in range(41)]
            parts = thrust.between(levels)
            if (force := sum(parts)) > 1e-6:
                at = sum(part * (levels[n] + levels[n + 1]) / 2 for n, part in enumerate(parts)) / force
                how = Text(f"標高 {level:.2f} m より上の分", f"the part above elevation {level:.2f} m")
                loads.append(
                    WallLoad(obtained("P", thrust.total.title, "kN", force, how, uses=[thrust.total]), (0, at))
                )
        if self.earth.water_level > self._channel:
            loads += static_water_loads(site, self.earth.water_level, foot)
            loads += static_water_loads(site, self._channel, foot, sign=-1)
        if motion:
            k_hg = site.motions[motion].at_ground
            area = self._thickness * (self.given.top - level)
            stem = self._weight(Text("たて壁の重量", "weight of the stem"), self._concrete, area)
            loads.append(WallLoad(inertia_force(k_hg, stem), (0.0, (level + self.given.top) / 2), seismic=True))
            loads += dynamic_water_loads(site, k_hg, foot, level=self._channel, floor=self._foot)
        return loads

    def _above(self, motion: Motion, level: float) -> WallResultant:
        return resultant(self._pushes(motion, level), (0.0, level))

    def stem_pressure(self, motion: Motion) -> Step:
        """Return the pressure on the strip at the stem's foot or, if more, the whole thrust over the height that is held."""
        whole = self._above(motion, self._foot).shear
        strip = min(_STRIP, (self.given.top - self._foot) / 2)
        rest = self._above(motion, self._foot + strip).shear.named("S_1", Text("最下段より上の水平力", "force above the lowest strip"))  # fmt: skip
        height = measured("h_1", Text("最下段の高さ", "height of the lowest strip"), "m", strip)
        held = min(self.given.top, self.body.top) - self._foot
        held_height = measured("h_f", Text("函体に固定される高さ", "height that the barrel holds"), "m", max(held, 0.1))
        whole = whole.named("S_0", Text("たて壁 1 m あたりの水平力", "force on a metre of the stem"))
        pressure = max((whole - rest) / height, whole / held_height, key=lambda expr: expr.value)
        return computed("p", Text("たて壁の荷重強度", "pressure on the stem"), "kN/m²", pressure, OWN)

    def parapet_forces(self, motion: Motion) -> tuple[Step, Step]:
        """Return the shear and the moment in a metre of the stem at the roof, which holds all that stands above it."""
        _, shear, moment = self._above(motion, self.body.top)
        share = (self.body.width + 2 * self._length) / self.body.width
        return computed("S", shear.title, "kN", share * shear, OWN), computed(
            "M", moment.title, "kN·m", share * moment, OWN
        )

    @property
    def base_weight(self) -> Step:
        """The base's own weight presses down by this much, in kN/m², less its buoyancy."""
        thickness = self.given.step("base_thickness", "t") / 1000
        unit_weight = self._concrete - self._site.loads.water_weight if self._is_submerged else self._concrete
        return computed("w_b", Text("底版の自重", "weight of the base"), "kN/m²", unit_weight * thickness)

    @property
    def _is_submerged(self) -> bool:
        return self.earth.water_level >= self._foot

    def load_strip(self, member: str, motion: Motion, label: Text, pressure: Step) -> tuple[Step, Step]:
        """Return the shear and the moment at the barrel's side in a strip of 1 m under an even pressure, and keep them."""
        shear = computed("S", Text("せん断力", "shear force"), "kN", pressure * self._length, PRACTICE)
        moment = computed(
            "M", Text("曲げモーメント", "bending moment"), "kN·m", pressure * self._length**2 / 2, PRACTICE
        )
        self.strips.append(CantileverStrip(member, motion, label, pressure, shear, moment))
        return shear, moment

    def on_barrel(self, motion: Motion | None, sense: int) -> tuple[BreastWallLoads, list[Step]]:
        """Return its loads, with their steps, while the inertia points toward `sense`.

        With a sense of 0 the earth presses as under that motion, and no inertia acts. Toward the earth, as for a
        pier, neither its pressure nor its resistance is counted.
        """
        given = self.given
        body = self.body
        axis = body.underside + body.height.value / 2
        wings = 2 * given.length
        over_roof = body.width.value * self.has_parapet
        concrete = self._concrete.value
        # Each weight has its size, its distance inward from the barrel's end, and its level.
        width = given.toe + self._thickness + given.heel
        on_heel = self._thickness + given.heel / 2
        base = (width / 2 - given.toe, (body.underside + self._foot) / 2)
        soil = (on_heel, (self._foot + self.earth.top) / 2)
        stems = [
            (length * concrete * self._thickness * (given.top - level), self._thickness / 2, (given.top + level) / 2)
            for length, level in ((wings, self._foot), (over_roof, body.top))
        ]
        weights = [
            *stems,
            (wings * width * self.base_weight.value, *base),
            (wings * given.heel * self.earth.on_heel.value, *soil),
        ]
        vertical = sum(size for size, _, _ in weights)
        inward = sum(size * distance for size, distance, _ in weights) / vertical

        pushes: list[tuple[float, float]] = []
        causes: list[Step] = []
        for length, level in ((wings, body.underside), (over_roof, body.top)):
            for load in self._pushes(motion, level, with_earth=sense != -self.outward) if length else ():
                # The stem's inertia comes below, with that of the other weights.
                if not load.seismic:
                    pushes.append((self.outward * load.sign * length * load.size.value, load.at[1]))
                    causes.append(load.size)
        if motion and sense:
            k_hg = self._site.motions[motion].at_ground
            soil_mass = wings * given.heel * self.earth.unit_weight.value * max(self.earth.top - self._foot, 0.0)
            masses = [*stems, (wings * width * concrete * given.base_thickness / 1000, *base), (soil_mass, *soil)]
            pushes += [(sense * k_hg.value * size, level) for size, _, level in masses]
            water = dynamic_water_loads(self._site, k_hg, (0.0, self._foot), level=self._channel, floor=self._foot)
            pushes += [(sense * wings * load.size.value, load.at[1]) for load in water]
            causes += [k_hg, *(load.size for load in water)]
        loads = BreastWallLoads(
            x=self.x - self.outward * inward,
            vertical=vertical,
            horizontal=sum(force for force, _ in pushes),
            moment=sum(force * (level - axis) for force, level in pushes),
        )
        how = Text("荷重の集計", "sum of the loads")
        heavy = [self._concrete, self.base_weight, self.earth.on_heel, self._length]
        return loads, [
            obtained("V_w", self.title + Text("の鉛直力", ": weight"), "kN", vertical, how, uses=heavy),
            obtained("H_w", self.title + Text("の水平力", ": thrust"), "kN", loads.horizontal, how, uses=causes),
            obtained("M_w", self.title + Text("のモーメント", ": moment"), "kN·m", loads.moment, how, uses=causes),
        ]
