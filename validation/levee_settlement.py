"""The levee example on real lowland borings: its settlement over its height, against the thickness that liquefies.

python validation/levee_settlement.py FOLDER [--halved]

It draws docs/levee-settlement.png. Guesses take their typical values. With --halved it also halves the elements, which
takes ten times as long, and fails if a settlement changes by 5 % or more.
"""

import statistics
import sys
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from real_borings import lowland_borings

import taishin
from taishin.calc import Figure, Line, Motion, Panel, Points, Worksheet
from taishin.calc.guesses import Guesses, Lean, Scenario
from taishin.report.drawing import render
from taishin.site import assemble
from taishin.standards.river import EDITIONS
from taishin.structures.levee.analysis.deformation import levee_analysis
from taishin.text import as_text

HEIGHT = 5.0
COLLAR = 5.0
PICTURE = Path(__file__).parent.parent / "docs" / "levee-settlement.png"


@dataclass(frozen=True)
class Outcome:
    thickness: float
    flow: float
    share: float
    softest: float
    """G1/G0 of the softest metre under the crest."""


def outcome(path: Path, size: float = 0.75, stiffness: Lean = Lean.TYPICAL) -> Outcome:
    """Return the worse motion's settlement at the crest, and what liquefies under its middle."""
    settings = {"site.boring": path, "site.elevation": COLLAR, "section.analysis.element_size": size}
    case = taishin.load_example("levee", settings)
    levee = case._facility
    sheet = Worksheet({}, 1.0, Guesses(Scenario(stiffness, only="stiffness", falls_back=True)))
    site = assemble(EDITIONS[levee.standard], case._survey, sheet, levee.setting())
    analysis = levee_analysis("section", levee.section, site, sheet, body_liquefies=True)
    mesh = analysis.mesh
    crest = mesh.grid[np.abs(mesh.x) < 3.01, -1]
    x, thickness = (values[mesh.cells] for values in (analysis.cells.x, analysis.cells.thickness))
    under_crest = x == x[np.argmin(np.abs(x))]
    intact = analysis.section.values(lambda soil: soil.modulus, analysis.soil_index) / 2.66
    outcomes = []
    for result in analysis.run([Motion.L2_1, Motion.L2_2]).values():
        liquefied = result.factors <= 1
        shares = np.ones(len(x))
        if result.softened:
            shares[liquefied] = result.softened.first / intact[liquefied]
        order = np.argsort(shares[under_crest])
        softest = shares[under_crest][order][np.searchsorted(np.cumsum(thickness[under_crest][order]), 0.999)]
        flow = -result.flow[2 * crest + 1]
        share = (flow + result.compression[crest]).max() / HEIGHT
        outcomes.append(Outcome(thickness[under_crest & liquefied].sum(), flow.max(), share, softest))
    return max(outcomes, key=lambda found: found.share)


def draw(typical: list[Outcome], stiff: list[Outcome]) -> None:
    def points(outcomes: list[Outcome]) -> tuple[list[float], list[float]]:
        return [found.thickness for found in outcomes], [found.share for found in outcomes]

    marks = [
        Points(*points(typical), "default stiffness", "first"),
        Points(*points(stiff), "stiff end of its range", "second"),
        Line((0, 21), (0.75, 0.75), "75 %, the worst on record", "alert", dashed=True),
    ]
    panel = Panel(marks, "Liquefied thickness under the crest (m)", "Settlement / height", y_range=(0, 1.15))
    PICTURE.write_bytes(render(Figure(as_text("Settlement"), [panel], 0.55), "en", "png"))


def main() -> int:
    typical = []
    stiff = []
    changes = [0.0]
    print(f"{'':48} thickness  G1/G0   flow  share  stiff  halved")
    for path in lowland_borings(sys.argv[1]):
        typical.append(found := outcome(path))
        stiff.append(outcome(path, stiffness=Lean.STRONG))
        if "--halved" in sys.argv and found.share > 0:
            changes.append(outcome(path, 0.375).share / found.share - 1)
        numbers = (
            f"{found.thickness:9.1f} {found.softest:.0e} {found.flow:6.2f} {found.share:6.2f} {stiff[-1].share:6.2f}"
        )
        print(f"{path.stem[:48]:48} {numbers} {changes[-1]:+7.1%}", flush=True)
    draw(typical, stiff)
    for name, outcomes in (("default", typical), ("stiff end", stiff)):
        shares = [found.share for found in outcomes]
        above = sum(share > 0.75 for share in shares)
        print(
            f"{name}: median {statistics.median(shares):.2f}, greatest {max(shares):.2f}, {above} of {len(shares)} above 0.75"
        )
    worst = max(map(abs, changes))
    print(f"Halving the elements changes a settlement by {worst:.1%} at most.")
    return int(worst >= 0.05 or max(found.flow for found in typical) > HEIGHT)


if __name__ == "__main__":
    sys.exit(main())
