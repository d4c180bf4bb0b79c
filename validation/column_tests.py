"""The ACI 369 and PEER databases of tested columns, read as specimens."""

import math
import zlib
from dataclasses import dataclass
from pathlib import Path

from experiments import Row, read_table
from specimens import BAR_AREAS, LeftOut, Specimen, nearest_bar

_MATCHED_WITHIN = {"depth_mm": 0.02, "shear_span_mm": 0.03, "fc_MPa": 0.02, "axial_kN": 0.03, "spacing_mm": 0.05}
_SUSPECT = {"C61": "its axial load is recalled as tension"}


@dataclass(frozen=True)
class ColumnTest:
    """A row of ACI 369, and the same test in PEER, which adds its class of failure and its history."""

    row: Row
    peer: Row | None

    @property
    def name(self) -> str:
        return f"{self.row['id']} {self.row['author'].strip()} {self.row['specimen']}"

    @property
    def is_round(self) -> bool:
        return self.row["shape"] == "circle"

    @property
    def area(self) -> float:
        depth = self.row["depth_mm"]
        return math.pi * depth**2 / 4 if self.is_round else depth * self.row["width_mm"]

    @property
    def axial_ratio(self) -> float:
        return 1000 * self.row["axial_kN"] / (self.area * self.row["fc_MPa"])

    @property
    def failure(self) -> str | None:
        return self.peer["failure"].lower() if self.peer else None

    @property
    def strength(self) -> float:
        """The peak force in kN, with P-Δ added back where PEER's history allows it."""
        return self.peer["V_effective_kN"] if self.peer else self.row["V_max_kN"]

    @property
    def drift(self) -> float:
        """The greatest drift, in per cent, at which it still carried 80 % of its peak."""
        return (self.peer or self.row)["drift80_pct"]

    @property
    def is_confirmed(self) -> bool:
        """It is known to have fallen below 80 %. Otherwise `drift` may be only the end of the test."""
        return bool(self.peer and self.peer["fell_to_80"])

    @property
    def is_held_out(self) -> bool:
        """The halves go by the first author's name, so that one programme's specimens stay together."""
        return bool(zlib.crc32(self.row["author"].split()[0].lower().encode()) % 2)

    def specimen(self, hooked: bool = True) -> Specimen:
        """Enlarge it, or raise `LeftOut`."""
        row = self.row
        if row["id"] in _SUSPECT:
            raise LeftOut(_SUSPECT[row["id"]])
        if row["fc_MPa"] > 60:
            raise LeftOut("concrete above 60 N/mm², which taishin refuses")
        if row["fyh_MPa"] > 800:
            raise LeftOut("hoops above 800 N/mm², which taishin refuses")
        layers = self._layers()
        steel = sum(math.pi * size**2 / 4 * len(centres) for size, centres in layers)
        if abs(steel / self.area / row["rho_l"] - 1) > 0.1:
            raise LeftOut("its bars and outline do not give its steel ratio within 10 %")
        scale = self._scale(layers)
        groups = [
            {
                "bars": f"D{nearest_bar(math.pi * (scale * size) ** 2 / 4)}",
                "at": [[round(scale * x, 2), round(scale * y, 2)] for x, y in centres],
            }
            | ({"lap": scale * row["splice_mm"]} if row["spliced"] else {})
            for size, centres in layers
        ]
        depth = scale * row["depth_mm"]
        outline = {"shape": "circle", "diameter": depth}
        if not self.is_round:
            outline = {"along_flow": depth, "across_flow": scale * row["width_mm"]}
        hoops = self._hoops(scale) | {"hooked": hooked}
        section = outline | {"concrete": row["fc_MPa"], "steel": "SD345", "bars": groups, "hoops": hoops}
        return Specimen(
            scale=scale,
            section=section,
            area=scale**2 * self.area,
            height=scale * row["shear_span_mm"],
            axial=scale**2 * row["axial_kN"],
            main_yield=row["fy_MPa"],
            hoop_yield=row["fyh_MPa"],
        )

    def _layers(self) -> list[tuple[float, list[tuple[float, float]]]]:
        """Return each size of bar with its centres."""
        row = self.row
        cover = row["clear_cover_mm"] + row["hoop_mm"] + row["bar_mm"] / 2
        x = row["depth_mm"] / 2 - cover
        if self.is_round:
            angles = [2 * math.pi * i / row["bars"] for i in range(int(row["bars"]))]
            return [(row["bar_mm"], [(x * math.cos(angle), x * math.sin(angle)) for angle in angles])]
        y = row["width_mm"] / 2 - cover

        def spread(half: float, count: float) -> list[float]:
            return [half * (2 * i / (count - 1) - 1) for i in range(int(count))]

        layers = [
            (row["bar_mm"], [(x, at) for at in spread(y, row["bars_face1"])]),
            (row["bar2_mm"], [(-x, at) for at in spread(y, row["bars_face2"])]),
            (row["middle_bar_mm"], [(at, side) for at in spread(x, row["middle_parl"] + 2)[1:-1] for side in (y, -y)]),
        ]
        return [(size, centres) for size, centres in layers if centres]

    def _scale(self, layers: list[tuple[float, list]]) -> float:
        """Return the scale that gives the main bars a catalogue size, the others nearly so, and a depth near 1 m."""
        row = self.row

        def misfit(scale: float) -> float:
            areas = [math.pi * (scale * size) ** 2 / 4 for size, _ in layers]
            of_bars = max(abs(math.log(BAR_AREAS[nearest_bar(area)] / area)) for area in areas)
            return abs(math.log(scale * row["depth_mm"] / 1000)) + 10 * of_bars

        return min((math.sqrt(4 * area / math.pi) / row["bar_mm"] for area in BAR_AREAS.values()), key=misfit)

    def _hoops(self, scale: float) -> dict:
        """A spacing below the 40 mm that taishin takes is widened, with a thicker bar. A diamond counts as one tie."""
        row = self.row
        spacing = max(scale * row["spacing_mm"], 40)
        size = scale * row["hoop_mm"] * math.sqrt(spacing / (scale * row["spacing_mm"]))
        ties = {"flow": int(row["legs_parl"]) - 2, "across": int(row["legs_perp"]) - 2}
        return {"bars": f"φ{size:.1f}@{spacing:.1f}", "steel": "SR235", "ties": ties}


def _same_test(row: Row, peers: list[Row]) -> Row | None:
    """Of PEER's tests with the same properties, take the nearest in peak force, and then in drift."""

    def is_alike(peer: Row) -> bool:
        close = all(
            abs(peer[key] - row[key]) <= share * row[key] + 2 * (key == "axial_kN")
            for key, share in _MATCHED_WITHIN.items()
        )
        same_shape = (peer["shape"] == "rectangle") == (row["shape"] == "rectangle")
        return close and same_shape and abs(peer["V_reported_kN"] / row["V_max_kN"] - 1) < 0.15

    def distance(peer: Row) -> tuple[float, float]:
        return round(abs(peer["V_reported_kN"] / row["V_max_kN"] - 1), 3), abs(peer["drift80_pct"] - row["drift80_pct"])

    return min(filter(is_alike, peers), key=distance, default=None)


def column_tests(folder: Path) -> list[ColumnTest]:
    """Read every test of ACI 369, each with its twin in PEER."""
    peers = read_table(folder, "peer_columns.csv")
    return [ColumnTest(row, _same_test(row, peers)) for row in read_table(folder, "aci369_columns.csv")]
