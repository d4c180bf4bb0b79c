"""A barrel's cross-section (横方向), verified as the closed frame of a box culvert under the levee."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from taishin.axes import Axis
from taishin.calc import Check, Motion, Step, Subject, maximum, measured, worst_by_subject
from taishin.calc.checks import severity
from taishin.concrete.plates import checks as plates
from taishin.concrete.plates.inputs import PlateInput
from taishin.errors import amending
from taishin.foundations.wall_base.loads import ORDINARY
from taishin.standards.land.requirements import AnalysisMethod
from taishin.standards.road import ordinary_piles
from taishin.standards.road.materials import SEISMIC_INCREASE
from taishin.structures.barrel.analysis.beam import PRACTICE, Barrel
from taishin.structures.barrel.analysis.bodies import BarrelBody
from taishin.structures.barrel.analysis.column import LeveeColumn
from taishin.structures.barrel.inputs import BarrelBoxInput, BarrelCrossBars
from taishin.structures.box.analysis.bedding import BoxBedding, InsideWater
from taishin.structures.box.analysis.frame_model import ANALYSES, Behaviour
from taishin.structures.box.analysis.layout import FrameLayout
from taishin.structures.box.analysis.methods import BoxResponse, BoxStructure
from taishin.structures.box.analysis.seismic_loads import SeismicBoxLoads
from taishin.structures.box.analysis.weights import FrameWeights
from taishin.structures.box.checks.frame import BoxRequirements, BoxVerification, verify_frame
from taishin.structures.box.inputs.culvert import CulvertBoxInput, CulvertSections
from taishin.structures.box.inputs.grid import FrameGrid
from taishin.text import Text, join

CROSSWISE = Text("横方向", "cross-section")
_NAMES = {"top": "roof", "wall": "wall", "bottom": "floor", "partition": "partition"}
"""A culvert's sections have these names in a barrel."""
OF_BARREL = Text("函体 ", "barrel's ")
_SENSES = {1: Text("右向き", "to the right"), -1: Text("左向き", "to the left")}


@dataclass(frozen=True, eq=False)
class CrossSectionVerification:
    """One section of a barrel has been verified at `x`, under ordinary loads and under each motion."""

    title: Text
    x: float
    box: BoxStructure
    at_rest: BoxResponse
    ordinary: Sequence[Check]
    frames: Sequence[BoxVerification]

    @property
    def checks(self) -> list[Check]:
        return [*self.ordinary, *(check for frame in self.frames for check in frame.checks)]


class _BarrelBedding(BoxBedding):
    """The cover weighs on the frame by the same factor as on the beam, which is more than 1 on piles."""

    def __init__(self, layout: FrameLayout, column: LeveeColumn, barrel: Barrel) -> None:
        super().__init__(layout, column, column.level, piles=barrel.piles)
        self._barrel = barrel

    @cached_property
    def vertical_factor(self) -> Step:
        return self._barrel.earth_factor


class _BarrelRequirements(BoxRequirements):
    """Among a sluiceway's other members, those of its cross-section go by the barrel's name too."""

    def subjects(self, name: str, words: Text, quantities: Mapping[str, Text]) -> dict[str, Subject]:
        subjects = super().subjects(name, words, quantities)
        return {key: replace(subject, member=OF_BARREL + words) for key, subject in subjects.items()}


def _grid(given: BarrelBoxInput, bars: BarrelCrossBars, top: float, length: float) -> FrameGrid:
    """Return the frame on its centre lines, with y as the elevation."""
    thickness = {
        "roof": given.roof or given.wall,
        "wall": given.wall,
        "floor": given.floor_thickness,
        "partition": given.partition_thickness,
    }
    sections = {
        key: PlateInput(thickness=thickness[name], **dict(member))
        for key, name in _NAMES.items()
        if (member := getattr(bars, name))
    }
    assert given.height is not None
    # A culvert measures down from a surface at y = 0, and its ranges are not those of a barrel.
    culvert = CulvertBoxInput.model_construct(
        cells=[given.width / 1000] * given.cells,
        height=given.height / 1000,
        cover=-top,
        block=length,
        top_haunch=bars.haunch,
    )
    grid = culvert.grid(CulvertSections.model_validate(sections))
    members = {place: _NAMES[key] for place, key in grid.members.items()}
    plates_by_name = {_NAMES[key]: plate for key, plate in grid.sections.items()}
    names = {_NAMES[key]: name for key, name in grid.names.items()}
    return replace(grid, members=members, sections=plates_by_name, names=names)


def cross_layout(body: BarrelBody, bars: BarrelCrossBars, length: float, rows: Sequence[float] = ()) -> FrameLayout:
    """Lay out a body's cross-section as a frame that stands for `length` of the barrel, on any `rows` of piles."""
    grid = _grid(body.given, bars, body.top, length)
    field = f"barrel.{body.field}.cross_section"
    with amending(lambda problem: replace(problem, field=_within(field, problem.field))):
        return FrameLayout(grid, body.plate_materials, rows)


def cross_title(body: BarrelBody, is_only: bool) -> Text:
    """Title a body's cross-section, by its spans unless it is the barrel's only one."""
    return CROSSWISE if is_only else Text("{spans}の{way}", "{way} ({spans})").format(spans=body.label, way=CROSSWISE)


def cross_frame(barrel: Barrel, body: BarrelBody, bars: BarrelCrossBars, channel: float) -> tuple[float, BoxStructure]:
    """Return the x at which a body's cover is heaviest, and its frame there, with water inside up to `channel`."""
    nodes = barrel.nodes_of(body)
    x = float(barrel.x[nodes][barrel.overburden[nodes].round(6).argmax()])
    # Piles are shared over the whole barrel, and the ground's springs go by one span.
    length = sum(barrel.given.spans) if barrel.piles else max(barrel.given.spans[span] for span in body.spans)
    rows = [row.x for row in barrel.piles.rows(Axis.ACROSS)] if barrel.piles else []
    layout = cross_layout(body, bars, length, rows)
    grid = layout.grid
    column = LeveeColumn(barrel.levee, x, body.underside)
    column.refuse_below_base(column.level - body.underside, "barrel.underside")
    water = InsideWater(channel, tuple(range(body.given.cells))) if channel > grid.floor + 0.01 else None
    return x, BoxStructure(_BarrelBedding(layout, column, barrel), FrameWeights(layout), water, _SENSES.__getitem__)


def _within(field: str, inner: str | None) -> str:
    """Name a member's bars as a barrel does. The frame has them under `sections`."""
    if inner and inner.startswith("overrides."):
        return inner
    return field + (inner or "").removeprefix("sections")


def verify_cross_sections(barrel: Barrel, channel: float) -> Iterator[CrossSectionVerification]:
    """Verify each section whose bars are given, empty and with water up to `channel`."""
    for body in barrel.bodies:
        if (bars := body.given.cross_section) is None:
            continue
        x, box = cross_frame(barrel, body, bars, channel)
        title = cross_title(body, is_only=len(barrel.bodies) == 1)
        method = AnalysisMethod.RESPONSE_DISPLACEMENT.label + Text("", " method")
        required = _BarrelRequirements(f"{body.name}.cross", title, Motion.L1, PRACTICE, method)
        at_rest = {each: list(_check_ordinary(box, each, required)) for each in _ordinary_responses(box)}
        ordinary = worst_by_subject(check for checks in at_rest.values() for check in checks)
        frames = [_verify_motion(box, replace(required, motion=motion)) for motion in Motion]
        worst = max(at_rest, key=lambda response: max(map(severity, at_rest[response])))
        yield CrossSectionVerification(title, x, box, worst, ordinary, frames)


def _verify_motion(box: BoxStructure, required: BoxRequirements) -> BoxVerification:
    """The inertia is that of the ground's surface (R2 6.2.6), with no credit for depth."""
    motion = required.motion
    behaviour: Behaviour = "uncracked" if motion is Motion.L1 else "yielding"
    k_hg = box.bedding.ground.site.motions[motion].at_ground
    responses = list(box.by_displacement(motion, behaviour, surface=k_hg, base=k_hg, above=k_hg))
    return verify_frame(box, required, [*responses, *box.once_liquefied(motion, behaviour, k_hg)])


def _ordinary_responses(box: BoxStructure) -> Iterator[BoxResponse]:
    still = measured("k_h", Text("水平震度", "seismic coefficient"), "", 0.0)
    for water in box.waters:
        label = join([ORDINARY, Text("内水あり", "with water") if water else Text("内水なし", "empty")])
        yield replace(box.solve_on_base(box.model("uncracked"), water, 0, SeismicBoxLoads(), still), label=label)


def _check_ordinary(box: BoxStructure, response: BoxResponse, required: BoxRequirements) -> Iterator[Check]:
    """Check the stresses as at Level 1, against allowable values that have no seismic increase."""
    sheet = box.layout.materials.sheet
    increase = sheet.adjustable("increase", SEISMIC_INCREASE)
    under_water = ordinary_piles.bar_stress(sheet)
    stations = box.stations
    uses = [*box.weights.steps, *box.bedding.pressure_steps, *box.bedding.base_steps]
    method = ANALYSES["uncracked"]
    for group in stations.groups:
        member = box.layout.grid.names[group.section]
        subjects = {
            name: Subject(
                f"{required.stem}.{group.section}.ordinary.{name}",
                join([required.title, member, title + Text("（常時）", " (ordinary)")]),
                "frame",
                None,
                PRACTICE,
                OF_BARREL + member,
                required.title,
            )
            for name, title in plates.BY_STRESS.items()
        }
        if response.failure:
            yield from (subject.not_checked(response.failure, response.label) for subject in subjects.values())
            continue
        at_nodes = stations.at_nodes(response.states[-1])
        at_sections = stations.at_shear_sections(response.states[-1], at_nodes)
        bending = stations.forces(group, at_nodes, response.label, method, uses)
        shearing = stations.forces(group, at_sections, response.label, method, uses, for_shear=True)
        seismic = plates.stress_checks(group.plate.strength, bending, subjects)
        for check in (*seismic, plates.allowable_shear_check(group.web, shearing, subjects["shear"])):
            assert check.demand and check.limit
            most = under_water if check.subject is subjects["bars"] else None
            has_stirrups = check.subject is subjects["shear"] and group.web.given.stirrups
            # Stirrups are held to the stress under water too, which lowers their share by more than the increase.
            by = (
                maximum(increase, box.layout.materials.steel.allowable_in_stirrups / under_water)
                if has_stirrups
                else increase
            )
            yield check.subject.compare(
                check.demand, ordinary_piles.without_increase(check.limit, by, most), check.case
            )
