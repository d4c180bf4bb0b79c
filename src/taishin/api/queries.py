"""The public functions that answer one question without a case file. Each returns what its command prints as JSON."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Annotated, Any, Literal

from taishin.api.cases import FilePath, Result, result_of
from taishin.calc import Calculation, Decision, Guesses, Motion, Step, Worksheet
from taishin.calc.scenarios import Outcomes, Scenarios
from taishin.calc.serialise import question_dict
from taishin.errors import refusal
from taishin.formats.files import InputFile, tidy
from taishin.formats.model import Model, about, validated
from taishin.formats.vocabulary import choice_for
from taishin.site import Site, SiteInput, Survey, assemble, survey
from taishin.site.assembly import ZONE
from taishin.site.inputs import GroundTypeName, ZoneName
from taishin.site.report import ground_chapter, liquefaction_chapter
from taishin.standards.river import EDITIONS, R2
from taishin.standards.river.ground import GROUND_TYPE
from taishin.standards.river.motions import DesignMotion, damping_factor, period_step
from taishin.standards.zones import locate
from taishin.text import Lang, Text, system_language, use_one_of

_MOST_SCREENINGS = 8
"""A boring alone is quick, so more runs go into telling its guesses apart."""


def zone(place: str, lang: Lang | None = None) -> dict[str, Any]:
    """The zone and regional factors of a municipality, from its name, an address or its code."""
    found = locate(place)
    factors = {name: R2.motions[m].factors[found.zone] for name, m in zip(("cz", "c1z", "c2z"), Motion, strict=True)}
    notes = [found.note(lang or system_language())] if found.note else []
    return {"code": found.code, "name": found.name, "zone": found.zone.value, **factors, "notes": notes}


class StandardChoice(Model):
    """The edition of the river guideline that a query names."""

    standard: Annotated[Literal["river-r2", "river-h24"], about("適用基準", "standard")]


class _MotionQuery(StandardChoice):
    zone: Annotated[ZoneName, about("地域区分", "zone")]
    ground: Annotated[GroundTypeName, about("地盤種別", "ground type")]
    period: Annotated[
        list[Annotated[float, about("固有周期", "natural period", "s", 0.001, 100)]],
        about("固有周期", "natural period", "0.001 – 100 s", min_length=1),
    ]
    damping: Annotated[float, about("減衰定数（5% は 0.05）", "damping ratio, 0.05 for 5 %", "", 0, 0.99)]
    cs: Annotated[float, about("構造物特性補正係数", "structural characteristic factor", "", 0.05, 1)]


def motion(
    standard: str,
    zone: str,
    ground: str,
    periods: float | Sequence[float | str],
    damping: float = 0.05,
    cs: float = 1.0,
) -> dict[str, Any]:
    """The design spectrum S (cm/s²) and the coefficients kh and khg of each motion, at each period."""
    query = validated(
        _MotionQuery,
        {
            "standard": standard,
            "zone": zone,
            "ground": ground,
            "period": [periods] if isinstance(periods, int | float | str) else list(periods),
            "damping": damping,
            "cs": cs,
        },
    )
    edition = EDITIONS[query.standard]
    site = Decision(ZONE, query.zone, None), Decision(GROUND_TYPE, query.ground, None)
    motions = [DesignMotion(edition, name, *site, Worksheet()) for name in Motion]
    c_d = damping_factor(edition, query.step("damping", "h"))
    c_s = query.step("cs", "c_S")
    rows = [
        {
            "period": t.value,
            "motion": m.motion.value,
            "S": m.spectrum(t, c_d).value,
            "kh": m.coefficient(m.elastic_coefficient(t), c_s).value,
            "khg": m.at_ground.value,
        }
        for t in map(period_step, query.period)
        for m in motions
    ]
    return {"rows": rows}


@dataclass(frozen=True)
class LiquefactionResult:
    """The liquefaction assessment (液状化の判定) of one boring."""

    _site: Site = field(repr=False)
    _result: Result = field(repr=False)
    _scenarios: Sequence[Site] = field(default=(), repr=False)
    """The site at the ends of its guesses."""

    def write(self, path: FilePath, lang: Lang | None = None) -> None:
        """Write the report in the format that the file's extension names."""
        self._result.write(path, lang)

    def to_dict(self, lang: Lang | None = None) -> dict[str, Any]:
        """Return what `taishin liquefaction --json` prints."""
        lang = lang or system_language()
        site = self._site
        found = site.liquefaction
        classification = site.classification

        def by_motion(steps: Mapping[Motion, Step]) -> dict[str, float | None]:
            return {motion.value: _value(steps.get(motion)) for motion in Motion}

        def least(index: int, motion: Motion) -> float | None:
            points = (one.liquefaction.points[index] for one in (site, *self._scenarios))
            return min((p.motions[motion].factor.value for p in points if motion in p.motions), default=None)

        points = [
            {
                "depth": p.depth,
                "N": _value(p.n),
                "assessed": p.assessed,
                "reason": p.screening.outcome.label(lang),
                "RL": _value(p.cyclic_strength),
                "FL": by_motion({m: r.factor for m, r in p.motions.items()}),
                "FL_least": {motion.value: least(index, motion) for motion in Motion},
            }
            for index, p in enumerate(found.points)
        ]
        layers = [
            {
                "top": b.top,
                "bottom": b.bottom,
                "name": b.layer.name,
                "FL": by_motion(b.mean_factor),
                "DE": by_motion(b.reduction),
            }
            for b in found.bands
        ]
        return {
            "ground_type": classification.ground.outcome.value,
            "TG": _value(classification.period),
            "base_depth": _value(classification.base),
            "water_depth": site.profile.today.water_table,
            "points": points,
            "layers": layers,
            "PL": by_motion(found.index),
            "design_surface": by_motion(found.design_surface),
            "open_questions": [question_dict(question, lang) for question in self._result.open_questions],
            "cautions": [note.text(lang) for note in self._result.notes if note.beside_verdict],
            "notes": [note.text(lang) for note in self._result.notes],
        }


def _value(step: Step | None) -> float | None:
    return step.value if step else None


def liquefaction(
    boring: FilePath, standard: str, zone: str, ground: str | None = None, **site: object
) -> LiquefactionResult:
    """FL, DE and PL of one boring. `site` takes the further keys of a case file's `site:` block."""
    given = {
        key: os.fspath(value) if isinstance(value, os.PathLike) else value
        for key, value in {"boring": boring, "zone": zone, "ground_type": ground, **site}.items()
    }
    return screened(standard, survey(validated(SiteInput, given), lambda _, name: InputFile.read(Path(name))))


def screened(standard: str, found: Survey) -> LiquefactionResult:
    """Assess a survey for liquefaction, at the typical values of its guesses and at their ends."""
    edition = EDITIONS[validated(StandardChoice, {"standard": standard}).standard]

    def compute(guesses: Guesses) -> Site:
        return assemble(edition, found, Worksheet(guesses=guesses))

    scenarios = Scenarios(compute, _stays_solid, _MOST_SCREENINGS)
    built = scenarios.reported
    sheet = scenarios.reported.sheet
    others = [run.result for run in scenarios.runs[1:] if run.result]
    sheet.caution_from_scenarios([other.sheet.gathered for other in others])
    for note in scenarios.harmless:
        sheet.assume(note)
    chapters = [ground_chapter(built), liquefaction_chapter(built)]
    calculation = Calculation(
        Text("液状化の判定 計算書", "Liquefaction assessment"),
        found.boring.name,
        "liquefaction",
        edition.id,
        edition.name,
        chapters,
        [],
        sheet.notes,
        open_questions=scenarios.questions,
    )
    return LiquefactionResult(built, result_of(calculation, found.files), others)


def _stays_solid(site: Site) -> Outcomes:
    """Tell, by motion and layer, whether every FL is above 1. The ground type is an outcome here too."""
    found: dict[str, bool | str] = {"ground_type": site.classification.ground.outcome.value}
    for point in (*site.liquefaction.points, *site.liquefaction.stand_ins):
        for motion in site.liquefaction.coefficients:
            name = f"liquefaction.{motion}.{point.layer.number if point.layer.is_explored else 'below'}"
            liquefies = motion in point.motions and point.motions[motion].factor.value <= 1
            found[name] = found.get(name, True) and not liquefies
    # A layer that a scenario does not assess at all is solid in it.
    layers = [*(layer.number for layer in site.profile.explored), "below"]
    return {
        f"liquefaction.{motion}.{layer}": True for motion in site.liquefaction.coefficients for layer in layers
    } | found


class _BendingQuery(Model):
    axial: Annotated[float, about("軸力（圧縮が正）", "axial force, compression positive", "kN")]
    direction: Literal["flow", "across"]
    sign: Literal[1, -1]
    motion: Literal["L2-1", "L2-2"]


def moment_curvature(
    section: Mapping[str, object], axial: float = 0.0, direction: str = "flow", sign: int = 1, motion: str = "L2-2"
) -> dict[str, Any]:
    """M-φ of a section written as under `sections:`, in kN·m and 1/m. `sign` is the side in compression."""
    from taishin.axes import Axis
    from taishin.concrete.inputs import SectionInput
    from taishin.concrete.materials import Materials
    from taishin.concrete.options import MethodOptions
    from taishin.concrete.section import ConcreteSection

    query = validated(_BendingQuery, {"axial": axial, "direction": direction, "sign": sign, "motion": motion})
    built = ConcreteSection("section", validated(SectionInput, section), Materials(Worksheet(), MethodOptions()))
    flexure = built.in_bending(Axis(query.direction), query.sign).flexure(Motion(query.motion))
    if not flexure.carries(query.axial):
        span = "{:.0f} – {:.0f} kN".format(*flexure.fibres.axial_range)
        raise refusal(
            Text("断面がこの軸力を支持できません。", "The section cannot carry this axial force."),
            Text(f"{span} にしてください。", f"Give {span}."),
            "axial",
        )
    points = flexure.key_points(query.step("axial", "N"))
    (curvatures, moments) = flexure.curve(query.axial)
    return {
        "Mc": points.cracking_moment.value,
        "My0": points.first_yield_moment.value,
        "phi_y0": points.first_yield_curvature.value,
        "Mu": points.ultimate_moment.value,
        "phi_u": points.ultimate_curvature.value,
        "curvature": curvatures.tolist(),
        "moment": moments.tolist(),
    }


def requirements(kind: str, importance: str | None = None, lang: Lang | None = None) -> dict[str, Any]:
    """What 表-5.8.1 of the land improvement guideline asks of a kind, for one class of importance or for all."""
    from taishin.standards.land.requirements import TABLE

    lang = lang or system_language()
    kinds = {name: [name] for name in TABLE} | {"bridge-pier": ["farm-road", "aqueduct"]}
    if (names := kinds.get(choice_for(kind, kinds) or "")) is None:
        cause = Text(f"「{kind}」は表-5.8.1 にありません。", f"'{kind}' is not in Table 5.8.1.")
        raise refusal(cause, use_one_of(kinds), "kind")
    wanted = importance and tidy(importance).upper().removesuffix("種")
    if wanted and not any(wanted in TABLE[name].grades for name in names):
        known = ", ".join(dict.fromkeys(grade for name in names for grade in TABLE[name].grades))
        cause = Text(f"この施設に {importance} 種はありません。", f"This facility has no class {importance}.")
        raise refusal(cause, Text(f"次のいずれかにしてください: {known}", f"Use one of: {known}"), "importance")
    return {"rows": [TABLE[name].to_dict(wanted, lang) for name in names]}
