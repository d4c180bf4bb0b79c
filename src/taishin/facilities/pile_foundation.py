"""杭基礎: a pile foundation under given loads (土地改良 表-5.8.1 ⑩)."""

from __future__ import annotations

from typing import Annotated, ClassVar, Literal

from pydantic import model_validator

from taishin.axes import Axis
from taishin.calc import Figure, Motion, Section, Worksheet, computed, measured
from taishin.concrete.options import MethodOptions
from taishin.concrete.report import material_tables
from taishin.concrete.section import Materials
from taishin.errors import refusal, within
from taishin.facilities.base import Findings
from taishin.facilities.land_improvement import LandImprovementFacility
from taishin.facilities.report.piers import FOUNDATIONS
from taishin.formats.model import ELEVATION, Model, about
from taishin.foundations.foundation import Foundation, MissingLoadCase
from taishin.foundations.inputs import FoundationInput
from taishin.foundations.loads import FoundationForce, FoundationLoadCase, PierSeat, SlabPressure
from taishin.foundations.report import chapters, sketches
from taishin.site import Site, StructureSetting, Survey
from taishin.site.report import ground_chapter, liquefaction_chapter
from taishin.standards.land import requirements
from taishin.tables import CONDITIONS
from taishin.text import Text, join

_FORCE, _MOMENT = ("kN", -1e6, 1e6), ("kN·m", -1e7, 1e7)


class ColumnFoot(Model):
    along_flow: Annotated[
        float, about("躯体下端の水流方向の寸法", "size of the column's foot along the flow", "m", 0.2, 100)
    ]
    across_flow: Annotated[
        float, about("躯体下端の水流直角方向の寸法", "size of the column's foot across the flow", "m", 0.2, 100)
    ]


class GivenLoad(Model):
    """At the middle of the footing's underside, with the footing's own weight and inertia. It acts both ways."""

    motion: Annotated[Motion, about("地震動", "motion")]
    direction: Annotated[Axis, about("方向", "direction")]
    V: Annotated[
        float,
        about("鉛直力（床版の重量と浮力を含む）", "vertical force, with the slab's weight and buoyancy", "kN", 0, 1e6),
    ]
    H: Annotated[
        float,
        about("慣性力による水平力（床版の分を含む）", "horizontal force from inertia, with the slab's", "kN", 1, 1e6),
    ]
    M: Annotated[
        float,
        about(
            "慣性力によるモーメント（床版底面の中心）",
            "moment from inertia, about the middle of the underside",
            "kN·m",
            0,
            1e7,
        ),
    ]
    H0: Annotated[
        float, about("常に + 向きに作用する水平力", "horizontal force that always acts, toward +", *_FORCE)
    ] = 0.0
    M0: Annotated[
        float, about("常に + 向きに作用するモーメント", "moment that always acts, leaning toward +", *_MOMENT)
    ] = 0.0
    coefficient: Annotated[
        float,
        about(
            "H と M を求めた水平震度（kh または khp）", "seismic coefficient that gave H and M: kh or khp", "", 0.05, 3
        ),
    ]
    elastic_coefficient: Annotated[
        float | None,
        about(
            "Cz·Khc0（基礎の塑性化を考慮する場合）",
            "Cz·Khc0, needed for the foundation to be allowed to yield",
            "",
            0.2,
            5,
        ),
    ] = None
    large_margin: Annotated[
        bool,
        about("躯体の耐力に大きな余裕があるか (Pa ≥ 1.5·Khc·W)", "whether the pier has a large margin: Pa ≥ 1.5·Khc·W"),
    ] = False
    height: Annotated[
        float | None,
        about(
            "床版底面から上部構造の慣性力の作用位置までの高さ（省略時は M/H）",
            "height of the superstructure's inertia above the underside; by default M/H",
            "m",
            0,
            100,
        ),
    ] = None


class PileFoundation(LandImprovementFacility):
    TITLE: ClassVar[Text] = Text("杭基礎", "Pile foundation")

    kind: Annotated[Literal["pile-foundation"], about("施設の種類", "kind of facility")]
    importance: Annotated[
        Literal["AA", "A", "B", "C"],
        about("上部構造物の重要度区分", "class of importance of what it carries", clause="土地改良 表-5.8.1"),
    ]
    top: Annotated[float, about("床版の上面の標高", "elevation of the slab's top", *ELEVATION)]
    column: Annotated[ColumnFoot, about("床版の上の躯体", "the column or wall on the slab")]
    foundation: Annotated[FoundationInput, about("床版と杭", "slab and piles")]
    directions: Annotated[list[Axis], about("照査する方向", "directions to verify", min_length=1, max_length=2)] = list(
        Axis
    )
    loads: Annotated[
        list[GivenLoad],
        about("床版底面の中心の作用力", "forces at the middle of the slab's underside", min_length=1, max_length=30),
    ]

    @model_validator(mode="after")
    def _has_piles(self) -> PileFoundation:
        if self.foundation.piles is None:
            raise refusal(
                Text("杭がありません。", "There are no piles."),
                Text("foundation.piles を指定してください。", "Give foundation.piles."),
                "foundation",
            )
        return self

    def standing(self) -> StructureSetting:
        return self.foundation.setting(self.top)

    def sketch(self, site: Site, sheet: Worksheet) -> list[Figure]:
        return [sketches.foundation("F", self.foundation, self.top, site)]

    def verify(self, survey: Survey, sheet: Worksheet) -> Findings:
        site, required, stock = (
            self.site_of(survey, sheet),
            requirements.required("pile-foundation", self.importance),
            Materials(sheet, MethodOptions()),
        )
        slab, level = self.foundation, self.ordinary_water(site, self.top - self.foundation.thickness)
        seat = PierSeat(
            (
                (-slab.x - self.column.along_flow / 2, -slab.x + self.column.along_flow / 2),
                (-slab.y - self.column.across_flow / 2, -slab.y + self.column.across_flow / 2),
            )
        )
        with within("foundation"):
            footing = Foundation("F", slab, self.top, [seat], level, site, stock)
        patches = self._on_the_slab(footing, level)
        cases: list[FoundationLoadCase | MissingLoadCase] = []
        for axis in dict.fromkeys((*self.directions, *(load.direction for load in self.loads))):
            for motion in (
                m for m in Motion if m in required.outcome.motions or any(load.motion is m for load in self.loads)
            ):
                loads = [
                    (n, load) for n, load in enumerate(self.loads, 1) if (load.direction, load.motion) == (axis, motion)
                ]
                mirrored = (
                    footing.piles
                    and footing.piles.rows(axis, 1) == footing.piles.rows(axis, -1)
                    and not (slab.x, slab.y)[axis.coordinate]
                )
                cases += [
                    _action(n, load, sense, patches)
                    for n, load in loads
                    for sense in ((1,) if mirrored and not (load.H0 or load.M0) else (1, -1))
                ]
                reason = Text(
                    f"{motion}、{axis} の作用力が loads にありません。", f"loads has no entry for {motion}, {axis}."
                )
                cases += [] if loads else [MissingLoadCase(axis, motion, axis.label, reason)]
        verified = footing.verify(cases)
        conditions = Section(CONDITIONS, [required, *chapters.conditions(footing), *material_tables(stock)])
        return Findings(
            site.edition.name,
            [
                conditions,
                ground_chapter(site),
                liquefaction_chapter(site),
                Section(FOUNDATIONS, [chapters.foundation_section(verified)]),
            ],
            verified.checks,
        )

    def _on_the_slab(self, footing: Foundation, level: float) -> list[SlabPressure]:
        """Only the slab's own bending needs these; the given forces already hold them."""
        slab, water = self.foundation, footing.site.loads.water_weight
        area, patches = slab.step("along_flow", "L") * slab.step("across_flow", "B"), [footing.own_weight]
        if (cover := footing.surface - footing.top) > 0:
            weight = (
                slab.step("cover_weight", "γ_s") * measured("h", Text("土かぶり", "cover of soil"), "m", cover) * area
            )
            patches.append(
                SlabPressure(computed("W_s", Text("床版上の土", "soil on the slab"), "kN", weight), footing.area)
            )
        if (submerged := min(level, max(footing.surface, footing.top)) - footing.underside) > 0:
            buoyancy = water * measured("h_w", Text("水中の高さ", "height under water"), "m", submerged) * area
            patches.append(SlabPressure(computed("U", Text("浮力", "buoyancy"), "kN", buoyancy), footing.area, -1))
        return patches


def _action(number: int, load: GivenLoad, sense: int, patches: list[SlabPressure]) -> FoundationLoadCase:
    forces = [
        FoundationForce(load.step("V", "V"), True, 0.0),
        FoundationForce(load.step("H", "H_I"), False, 0.0, seismic=True),
        FoundationForce(load.step("M", "M_I"), False, None, seismic=True),
    ]
    forces += [
        FoundationForce(load.step(name, f"{name[0]}_0"), False, arm, sense)
        for name, arm in (("H0", 0.0), ("M0", None))
        if getattr(load, name)
    ]
    on_the_slab = sum(patch.sign * patch.force.value for patch in patches)
    return FoundationLoadCase(
        load.direction, load.motion, sense, join([Text(f"荷重 {number}", f"load {number}"), load.direction.toward(sense)]), forces, patches,
        load.step("coefficient", "k_h"), load.M / load.H if load.height is None else load.height,
        elastic=load.step("elastic_coefficient", "k_he") if load.elastic_coefficient else None,
        has_margin=load.large_margin, one_sided=bool(load.H0), on_seats=[(load.V - on_the_slab, load.H, load.M)],
    )  # fmt: skip
