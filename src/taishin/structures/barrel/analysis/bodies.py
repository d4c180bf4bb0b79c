"""The bodies of a barrel: each of its sections, with the spans that have it."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from taishin import terms
from taishin.axes import Axis
from taishin.calc import Motion, Step, computed, measured
from taishin.concrete.flexure import Flexure
from taishin.concrete.materials import Materials
from taishin.concrete.plates.strength import DesignMaterials
from taishin.concrete.section import ConcreteSection
from taishin.errors import each, within
from taishin.mechanics.arrays import Floats
from taishin.structures.barrel.inputs import BarrelBoxInput, BarrelInput
from taishin.text import Text


class BarrelBody:
    """One section of a barrel (函体), set at its level."""

    def __init__(self, barrel: BarrelInput, field: str, given: BarrelBoxInput, materials: Materials) -> None:
        """`field` is the section's key within the barrel."""
        self.field = field
        self.given = given
        self.spans = [index for index, box in enumerate(barrel.every_section) if box is given]
        """These are the indices of the spans that have this section."""
        self.name = "barrel" if given is barrel.section else f"barrel-span{self.spans[0] + 1}"
        numbers = ", ".join(str(index + 1) for index in self.spans)
        self.label = Text(f"第{numbers}スパン", f"span {numbers.replace(', ', ' and ')}")
        spans = Text("（{spans}）", " ({spans})").format(spans=self.label) if barrel.span_sections else Text("", "")
        with within(field):
            self.section = ConcreteSection(
                self.name, given.as_section(), materials, label=Text("函体", "barrel") + spans
            )
        self.plate_materials = DesignMaterials(materials, given.step("concrete", "f′_ck"), given.steel)
        self.height = measured(*terms.OUTSIDE_HEIGHT_OF_BARREL, self.section.size(Axis.FLOW))
        self.width = measured(*terms.OUTSIDE_WIDTH_OF_BARREL, self.section.size(Axis.ACROSS))
        # The invert runs level, so a thicker floor lies deeper.
        self.underside = barrel.underside + (barrel.section.floor_thickness - given.floor_thickness) / 1000
        self.top = self.underside + self.height.value
        area = measured(
            "A", Text("函体の断面積", "area of the barrel's concrete"), "m²", self.section.area, self._sizes
        )
        title = Text("函体の自重", "weight of the barrel") + spans
        self.weight: Step = computed("w", title, "kN/m", materials.unit_weight * area)

    @property
    def _sizes(self) -> str:
        """The area of the concrete is that of the outline less the cells, which this writes out in m."""
        given = self.given
        if given.height is None:
            return f"π/4 × ({self.width.value:g}² − {given.width / 1000:g}²)"
        cells = f" × {given.cells}" if given.cells > 1 else ""
        return f"{self.width.value:g} × {self.height.value:g} − {given.width / 1000:g} × {given.height / 1000:g}{cells}"

    def flexure(self, motion: Motion, sagging: bool) -> Flexure:
        """Return the section's behaviour in bending, with its bottom in tension if `sagging`."""
        return self.section.in_bending(Axis.FLOW, 1 if sagging else -1).flexure(motion)

    def moment_ratios(self, moments: Floats, compressions: Floats, motion: Motion) -> Floats:
        """Return each moment over the ultimate one, in its sense and at its axial force."""
        sagging, hogging = (self.flexure(motion, side).ultimate(compressions)[0] for side in (True, False))
        return np.asarray(np.abs(moments) / np.maximum(np.where(moments >= 0, sagging, hogging), 1e-6))

    def bending_curve(self, compression: float, motion: Motion) -> list[tuple[float, float]]:
        """Return the corners (φ, M) of the M-φ at an axial force, from the ultimate hogging to the ultimate sagging."""
        sagging, hogging = (_trilinear(self.flexure(motion, side), compression) for side in (True, False))
        return [*((-phi, -moment) for phi, moment in reversed(hogging)), (0.0, 0.0), *sagging]


def barrel_bodies(given: BarrelInput, materials: Materials) -> list[BarrelBody]:
    """Build each distinct section. The first is the barrel's own `section`."""
    boxes: dict[str, BarrelBoxInput] = {"section": given.section}
    boxes |= {f"span_sections.{index}": box for index, box in enumerate(given.span_sections)}
    return each(lambda field: BarrelBody(given, field, boxes[field], materials), boxes)


def body_of_span(bodies: Sequence[BarrelBody], span: int) -> BarrelBody:
    """Return the body of the span that has this index."""
    return next(body for body in bodies if span in body.spans)


def _trilinear(flexure: Flexure, axial: float) -> list[tuple[float, float]]:
    """Return (φ, M) at cracking, yield and ultimate, always rising, so that M exceeds Mu exactly where φ exceeds φu.

    A section that is no stronger than at cracking stays uncracked, which can only overstate its moment.
    """
    m_c = max(float(flexure.cracking(axial)), 1.0)
    phi_c = m_c / flexure.uncracked_stiffness
    m_y, phi_y = map(float, flexure.first_yield(axial))
    m_u, phi_u = map(float, flexure.ultimate(axial))
    weaker = min(m_y, m_u)
    if not (flexure.carries(axial) and m_c < 0.97 * weaker and phi_c < phi_y):
        return [(n * m_c / flexure.uncracked_stiffness, n * m_c) for n in (1, 2, 3)]
    if m_u < 1.02 * m_y or phi_u <= phi_y:
        return [(phi_c, m_c), ((phi_c + phi_y) / 2, (m_c + weaker) / 2), (phi_y, weaker)]
    return [(phi_c, m_c), (phi_y, m_y), (phi_u, m_u)]
