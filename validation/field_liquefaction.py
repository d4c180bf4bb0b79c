"""FL of R2 and H24 at 230 sites that did or did not liquefy, each under the acceleration that it met.

python validation/field_liquefaction.py [FOLDER] [--plot]

The case histories were compiled by Idriss and Boulanger (2010). Each is one layer, entered through
`taishin.liquefaction` with its depth, stresses, N and fines. MAFF's standards borrow one of these two formulas.
The exit status is 1 if a silty site that only R2 misses carries no caution.
"""

import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from experiments import Row, arguments, read_table, save_plot

import taishin
from taishin.calc import Line, Panel, Points

TABLE = "spt_liquefaction_ib2010.csv"
EDITIONS = {"R2": "river-r2", "H24": "river-h24"}
JAPANESE_ROWS = ((1, 23), (45, 78), (88, 89), (97, 130), (170, 172), (177, 230))
"""The table has no names of sites, so these are told by their magnitudes and order, from memory of the report."""
JAPANESE_ENERGY = 1.22
"""The commonest hammer energy of the Japanese cases, over 60 %."""
FIRST_KOBE_ROW = 177
WATER = 9.8
SILTY = 35


def kobe_is_type_ii(row: Row) -> str:
    """Type II, with its factor cW on the strength, stands for motions like that of Kobe in 1995."""
    return "L2-2" if row["row"] >= FIRST_KOBE_ROW else "L2-1"


def moderate_is_type_ii(row: Row) -> str:
    """Any earthquake of magnitude 7 or less has few cycles. The next magnitude in the table is 7.5."""
    return "L2-2" if row["Mw"] <= 7 else "L2-1"


@dataclass(frozen=True)
class Assessment:
    """What one edition says of one site, under a motion of either type."""

    factors: dict[str, float]
    cautions: str


@dataclass(frozen=True)
class History:
    """One site in one earthquake."""

    row: Row
    editions: dict[str, Assessment]

    @property
    def liquefied(self) -> bool:
        return self.row["liquefied"] == 1

    @property
    def fines(self) -> float:
        return self.row["FC_pct"]

    def factor(self, edition: str, motion_of: Callable[[Row], str] = kobe_is_type_ii) -> float:
        return self.editions[edition].factors[motion_of(self.row)]

    @property
    def is_cautioned(self) -> bool:
        """Whether R2's result names H24's FL under this earthquake's motion."""
        return f"{self.factor('H24'):.2f} at {kobe_is_type_ii(self.row)}" in self.editions["R2"].cautions


def is_japanese(row: Row) -> bool:
    return any(first <= row["row"] <= last for first, last in JAPANESE_ROWS)


def assess(row: Row, standard: str, corrects_energy: bool) -> Assessment:
    """Enter one layer, with the unit weight and the water depth that give the compilers' two stresses."""
    depth, total = row["depth_m"], row["sigma_v_kPa"]
    energy = row["C_E"] / JAPANESE_ENERGY if corrects_energy and not is_japanese(row) else 1.0
    layer = {
        "depth": depth, "soil": "sand", "N": energy * row["N_measured"], "unit_weight": total / depth,
        "FC": row["FC_pct"], "D50": 0.2,
    }  # fmt: skip
    # Only the peak enters FL. The points are there because a spectrum needs some.
    shaking = {"peak": 980 * row["amax_g"], "points": [[0.1, 500], [1, 500]], "source": "the case history"}
    found = taishin.liquefaction(
        [layer], standard, "A2", "II",
        water_depth=depth - (total - row["sigma_v_eff_kPa"]) / WATER,
        base_depth=depth,
        spectra={"L2-1": shaking, "L2-2": shaking},
    ).to_dict("en")  # fmt: skip
    (point,) = found["points"]
    if not point["assessed"]:
        raise ValueError(f"Row {row['row']:g} is not assessed: {point['reason']}")
    return Assessment(point["FL"], " ".join(found["cautions"]))


def histories(folder: Path, corrects_energy: bool = True) -> list[History]:
    return [
        History(row, {name: assess(row, standard, corrects_energy) for name, standard in EDITIONS.items()})
        for row in read_table(folder, TABLE)
    ]


GROUPS: dict[str, Callable[[History], bool]] = {
    "All": lambda site: True,
    "FC < 10 %": lambda site: site.fines < 10,
    "FC 10 to 35 %": lambda site: 10 <= site.fines <= SILTY,
    "FC > 35 %": lambda site: site.fines > SILTY,
    "In Japan, FC <= 35 %": lambda site: is_japanese(site.row) and site.fines <= SILTY,
    "In Japan, FC > 35 %": lambda site: is_japanese(site.row) and site.fines > SILTY,
    "Elsewhere, FC <= 35 %": lambda site: not is_japanese(site.row) and site.fines <= SILTY,
    "Elsewhere, FC > 35 %": lambda site: not is_japanese(site.row) and site.fines > SILTY,
}


def counts(sites: Sequence[History], motion_of: Callable[[Row], str] = kobe_is_type_ii) -> tuple[int, ...]:
    """Count the sites that liquefied and each edition's misses; then the others and each edition's false alarms."""
    liquefied = [site for site in sites if site.liquefied]
    solid = [site for site in sites if not site.liquefied]
    missed = (sum(site.factor(edition, motion_of) > 1 for site in liquefied) for edition in EDITIONS)
    alarms = (sum(site.factor(edition, motion_of) <= 1 for site in solid) for edition in EDITIONS)
    return len(liquefied), *missed, len(solid), *alarms


def print_table(title: str, rows: dict[str, tuple[int, ...]]) -> None:
    heads = ("Liquefied", "R2 misses", "H24 misses", "Did not", "R2 alarms", "H24 alarms")
    print(f"\n{title:40}" + "".join(f"{head:>11}" for head in heads))
    for name, row in rows.items():
        print(f"{name:40}" + "".join(f"{count:11}" for count in row))


def plot(sites: Sequence[History]) -> Path:
    top = 3.0

    def panel(edition: str) -> Panel:
        marks = [Line([-2, 95], [1, 1], tone="ink"), Line([SILTY, SILTY], [0, top + 0.1], tone="faint", dashed=True)]
        for liquefied, label, tone in ((False, "Did not liquefy", "third"), (True, "Liquefied", "alert")):
            own = [site for site in sites if site.liquefied == liquefied]
            factors = [min(site.factor(edition), top) for site in own]
            marks.append(Points([site.fines for site in own], factors, label, tone))
        y_label = f"FL (drawn at {top:g} where higher)"
        return Panel(marks, "Fines content FC (%)", y_label, edition, x_range=(-2, 95), y_range=(0, top + 0.1))

    return save_plot("field-liquefaction", [panel(edition) for edition in EDITIONS])


def main() -> int:
    parser = arguments(__doc__)
    parser.add_argument("--plot", action="store_true", help="redraw the picture in docs/")
    given = parser.parse_args()
    sites = histories(given.folder)
    print_table("Sites", {name: counts(list(filter(holds, sites))) for name, holds in GROUPS.items()})
    variants = {
        "All as Type I": (sites, lambda _: "L2-1"),
        "Mw <= 7 as Type II": (sites, moderate_is_type_ii),
        "N as logged": (histories(given.folder, corrects_energy=False), kobe_is_type_ii),
    }
    print_table("On other assumptions", {
        f"{name}, {fines}": counts([site for site in found if (site.fines > SILTY) == is_silty], motion_of)
        for name, (found, motion_of) in variants.items()
        for fines, is_silty in (("FC <= 35 %", False), ("FC > 35 %", True))
    })  # fmt: skip
    silty = [site for site in sites if site.fines > SILTY]
    missed = [site for site in silty if site.liquefied and site.factor("R2") > 1]
    solid = [site for site in silty if not site.liquefied and site.factor("R2") > 1]
    print("\nSilty sites that liquefied, and that R2 passes")
    for site in missed:
        factors = ", ".join(f"{edition} {site.factor(edition):.2f}" for edition in EDITIONS)
        print(f"  row {site.row['row']:3g}, FC {site.fines:g} %: {factors}" + ", cautioned" * site.is_cautioned)
    for name, group in (("liquefied", missed), ("did not", solid)):
        print(f"Of {len(group)} that R2 passes and that {name}, {sum(s.is_cautioned for s in group)} carry the caution")
    if given.plot:
        print(plot(sites))
    return int(any(site.factor("H24") <= 1 and not site.is_cautioned for site in missed))


if __name__ == "__main__":
    sys.exit(main())
