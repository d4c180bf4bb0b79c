"""Water, soil and closed gates on a slab, and the uplift under it. Positions are from the slab's middle."""

from __future__ import annotations

from collections.abc import Sequence
from statistics import fmean

import numpy as np

from taishin import terms
from taishin.axes import Axis
from taishin.calc import Expr, Motion, Step, computed, measured
from taishin.foundations.foundation import Foundation
from taishin.foundations.loads import FoundationForce, Rectangle, SlabPressure
from taishin.loads.water import uplift_force
from taishin.structures.gate.inputs import GateState
from taishin.structures.pier.analysis import pressures
from taishin.structures.pier.analysis.pressures import DistributedLoad, WetSurface
from taishin.structures.pier.analysis.structure import Pier
from taishin.structures.pier.inputs.pier import PierBackfill
from taishin.text import Text

_ON_SLAB = Text("床版上の水と土（{side}）", "water and soil on the slab ({side})")
_DISPLACED = Text("躯体が占める分（{side}）", "less what the pier displaces ({side})")


def _area(value: float) -> Step:
    return measured("A", Text("載荷面積", "loaded area"), "m²", value)


def _size(area: Rectangle) -> float:
    return float(np.prod(np.ptp(area, axis=1)))


def _height(value: float) -> Step:
    return measured("h", Text("高さ", "height"), "m", value)


class SlabLoads:
    """These are the loads that reach a slab other than through its piers, with the gates in one state."""

    def __init__(self, footing: Foundation, piers: Sequence[Pier], state: GateState | None) -> None:
        self._footing = footing
        self.piers = piers
        self.state = state
        self._water = footing.site.loads.water_weight
        self._levels = pressures.water_levels(piers[0], state)
        (start, end), (right, left) = footing.area
        parting = float(np.clip(piers[0].gate_position - footing.given.x, start, end))
        self._reaches = {"upstream": (start, parting), "downstream": (parting, end)}
        self._heels: list[tuple[Pier, PierBackfill, Step | None]] = []
        self.patches = [footing.own_weight]
        for pier in piers:
            if fill := pier.given.backfill:
                back = (
                    self.origin(pier)[1]
                    + pier.footprint(pressures.feet_by_the_backfill(pier)[0])[1][fill.side == "left"]
                )
                if fill.side == "left":
                    self._add_heel(pier, fill, ((start, end), (back, left)))
                    left = back
                else:
                    self._add_heel(pier, fill, ((start, end), (right, back)))
                    right = back
        self._add_channel((right, left))
        for pier in piers:
            for leaf in (leaf for leaf in pier.leaves if leaf.state(state) == "closed" and leaf.weight.value):
                x, y = leaf.gate.x - footing.given.x, self.origin(pier)[1]
                across = (right, left) if len(piers) > 1 else (y - 0.1, y + 0.1)
                self.patches.append(SlabPressure(leaf.weight, ((x - 0.1, x + 0.1), across)))
        self._add_uplift()

    def origin(self, pier: Pier) -> tuple[float, float]:
        """Return the position of a pier's origin from the slab's middle."""
        return -self._footing.given.x, pier.given.y - self._footing.given.y

    def _add_heel(self, pier: Pier, fill: PierBackfill, area: Rectangle) -> None:
        weight = None
        table = max(fill.water_level, self._footing.top)
        if _size(area) > 1e-6:
            wet = (fill.step("submerged_weight", "γ′") + self._water) * _height(table - self._footing.top)
            pressure = fill.step("unit_weight", "γ") * _height(fill.top - table) + wet + fill.step("surcharge", "q′")
            title = Text(f"{pier.id} 背面の床版上の土", f"soil on the slab behind {pier.id}")
            weight = computed("W_s", title, "kN", pressure * _area(_size(area)))
            self.patches.append(SlabPressure(weight, area))
        self._heels.append((pier, fill, weight))

    def _add_channel(self, across: tuple[float, float]) -> None:
        """Add what lies between the piers over the whole reach, and then take out their own footprints."""
        footing = self._footing
        cover = max(self._footing.surface - self._footing.top, 0.0)
        for side, reach in self._reaches.items():
            depth = self._levels[side] - footing.top - cover
            parts: list[Expr] = [self._water * _height(depth)] if depth > 0 else []
            parts += [footing.given.step("cover_weight", "γ_s") * _height(cover)] if cover else []
            if not parts or reach[1] <= reach[0]:
                continue
            pressure = parts[0] + parts[1] if len(parts) > 1 else parts[0]
            title = _ON_SLAB.format(side=pressures.SIDES[side])
            weight = computed("W_w", title, "kN", pressure * _area(_size((reach, across))))
            self.patches.append(SlabPressure(weight, (reach, across)))
            for seat, foot in zip(footing.seats, (foot for pier in self.piers for foot in pier.feet), strict=True):
                low, high = np.clip(seat.area[0], *reach).tolist()
                if high > low:
                    area = _area(foot.foot.area * (high - low) / float(np.ptp(seat.area[0])))
                    displaced = computed("W_w0", _DISPLACED.format(side=pressures.SIDES[side]), "kN", pressure * area)
                    self.patches.append(SlabPressure(displaced, ((low, high), seat.area[1]), -1))

    def _add_uplift(self) -> None:
        """The uplift (揚圧力) runs straight from the upstream to the downstream head, and from channel to backfill."""
        footing = self._footing
        upstream, downstream = (max(level - footing.underside, 0.0) for level in self._levels.values())
        channel = (upstream + downstream) / 2
        behind = {fill.side: max(fill.water_level - footing.underside, 0.0) for _, fill, _ in self._heels}
        left = behind.get("left", channel)
        right = behind.get("right", channel)
        head = max(fmean((left, right)), channel if len(behind) == 2 else 0.0)
        if head > 0:
            force = uplift_force(footing.site, head, _area(_size(footing.area)))
            tilt = (
                (downstream - upstream) / footing.given.along_flow / head,
                (left - right) / footing.given.across_flow / head,
            )
            self.patches.append(SlabPressure(force, footing.area, -1, tilt))

    def forces(self, axis: Axis, motion: Motion | None, sense: int) -> list[FoundationForce]:
        """Return the forces on the foundation while the inertia points toward `sense`, or with no motion, at rest."""
        footing = self._footing
        forces = []
        for patch in self.patches:
            force, first_moment = patch.resultant_between(axis, -np.inf, np.inf)
            forces.append(FoundationForce(patch.force, True, sense * first_moment / force, patch.sign))
        for pier, fill, weight in self._heels:
            if weight and motion:
                inertia = footing.site.loads.inertia_force(footing.site.motions[motion].at_ground, weight)
                title = Text(f"{pier.id} 背面の床版上の土の慣性力", f"inertia of the soil on the slab behind {pier.id}")
                arm = (fill.top + footing.top) / 2 - footing.underside
                forces.append(FoundationForce(inertia.named("H_s", title), False, arm, seismic=True))
        if axis is Axis.FLOW:
            spreads = self._on_the_edges()
        else:
            spreads = [spread for heel in self._heels for spread in self._from_the_backfill(*heel, motion, sense)]
        return forces + [horizontal_force(spread, footing, sense) for spread in spreads]

    def earth_at_rest(self, pier: Pier) -> tuple[float, float]:
        """Return the static earth pressure on a pier toward the left, and its moment about the slab's top."""
        if (fill := pier.given.backfill) is None:
            return 0.0, 0.0
        top = self._footing.top
        spreads = pressures.earth_pressure(pier, fill, None, top, self._footing.given.step("along_flow", "L"))
        forces = [(spread.sense * spread.total.value, spread.centroid - top) for spread in spreads]
        return sum(force for force, _ in forces), sum(force * arm for force, arm in forces)

    def _on_the_edges(self) -> list[DistributedLoad]:
        footing = self._footing
        if len(set(self._levels.values())) == 1:
            return []
        width = footing.given.step("across_flow", "B")
        edges = []
        for (side, level), sense in zip(self._levels.items(), (1, -1), strict=True):
            name = Text("床版の", "slab, ") + pressures.SIDES[side]
            edges.append(
                WetSurface(name, level, width, bottom=footing.underside, top=min(level, footing.top), sense=sense)
            )
        return [edge.static_pressure(footing.site) for edge in edges if edge.level > edge.bottom]

    def _from_the_backfill(
        self, pier: Pier, fill: PierBackfill, heel: Step | None, motion: Motion | None, sense: int
    ) -> list[DistributedLoad]:
        """It acts over the slab's length and down to its underside. Against the inertia, only the static pressure helps."""
        bottom = self._footing.underside
        length = self._footing.given.step("along_flow", "L")
        away = fill.away
        plane = fill.model_copy(update={"interface": "soil"}) if heel else fill
        spreads = pressures.earth_pressure(pier, plane, motion if sense == away else None, bottom, length)
        faces = [
            WetSurface(pressures.BACKFILL, fill.water_level, length, bottom=bottom, top=fill.water_level, sense=away)
        ]
        for side, (start, end) in self._reaches.items():
            name = Text("水路の", "channel, ") + pressures.SIDES[side]
            width = measured(*terms.WETTED_WIDTH, end - start)
            faces.append(
                WetSurface(name, self._levels[side], width, bottom=bottom, top=self._levels[side], sense=-away)
            )
        return spreads + [face.static_pressure(pier.site) for face in faces if face.level > bottom and face.width.value]


def horizontal_force(spread: DistributedLoad, footing: Foundation, sense: int) -> FoundationForce:
    """Return a distributed load's resultant on the foundation, measured toward `sense`."""
    return FoundationForce(spread.total, False, spread.centroid - footing.underside, sense * spread.sense)
