"""The seismic base and the ground type of a profile (R2 4.5, 4.7)."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby, takewhile
from statistics import median_low

from taishin import terms
from taishin.calc import Decision, Guess, Lean, Origin, Step, Worksheet, given, measured, obtained
from taishin.ground.layer import Layer
from taishin.ground.profile import SoilProfile
from taishin.ground.soils import Soil
from taishin.standards.river import GroundType, RiverEdition
from taishin.standards.river import ground as clauses
from taishin.text import Text, advice

_WIDESPREAD = 5.0
"""A firm bed over softer ground is a lens, not the base, if it is thinner than this in m. The figure is our own."""
_CONFIRMING_TESTS = 3
_LAST_LAYER_CONTINUES = Text(
    "ボーリングの最下層が基盤面まで続くものとした。",
    "The boring's last layer is taken to continue down to the seismic base.",
)


@dataclass(frozen=True)
class GroundClassification:
    """The ground type, with the depth of the seismic base and the period TG from which it follows."""

    ground: Decision[GroundType]
    base: Step | None
    period: Step | None
    """With no `base` it is a lower bound. It is None where it does not decide the type."""
    above_base: Sequence[tuple[Layer, Step, Step]]
    """Each layer above the base comes with its thickness and its velocity."""
    travel_times: Sequence[Step]
    """These are H/Vs of each of those layers, and then their sum."""


def classify_ground(
    edition: RiverEdition,
    profile: SoilProfile,
    sheet: Worksheet,
    base_depth: float | None = None,
    stated: GroundType | None = None,
    field: str = "site",
) -> GroundClassification:
    """Classify a profile. A `stated` type wins over TG, and a type that TG cannot decide is guessed."""
    if base_depth is None:
        base = seismic_base(edition, profile.explored, sheet)
        last = profile.explored[-1]
    else:
        base = given(*terms.SEISMIC_BASE_DEPTH, base_depth)
        last = profile.layers[-1]
    spans = profile.between(profile.today.surface, base.value if base else last.bottom)
    if base and base.value > last.bottom:
        spans[-1] = (last, spans[-1][1], base.value)
        sheet.assume(_LAST_LAYER_CONTINUES)
    thickness = Text("土層の厚さ", "thickness of the layer")
    above_base = [
        (layer, measured(f"H_{i}", thickness, "m", bottom - top), layer.velocity.named(f"V_s{i}"))
        for i, (layer, top, bottom) in enumerate(spans, 1)
        if layer.velocity
    ]
    times = clauses.travel_times([row[1:] for row in above_base])
    period = None
    if len(above_base) == len(spans):
        period = sheet.adjustable("TG", clauses.ground_period(edition, times[-1]), least=0)
    by_period = clauses.ground_type(edition, period) if period else None
    stiffest = by_period.outcome if by_period else GroundType.I
    if by_period and period and base is None and period.origin is not Origin.OVERRIDDEN:
        if by_period.outcome is GroundType.III:
            sheet.assume(Text(
                f"ボーリングは基盤面に達していない。下端までで TG ≥ {period.value:.2f} s となるため、基盤面の深さによらずⅢ種地盤である。",
                f"The boring stops above the seismic base. Its own length gives TG ≥ {period.value:.2f} s, so the ground is type III wherever the base lies.",
            ))  # fmt: skip
        else:
            by_period = None
    if stated:
        if by_period and by_period.outcome is not stated:
            warning = Text(
                "指定された地盤種別は{a}であるが、TG からは{b}になる。", "The input says {a}, but TG gives {b}."
            )
            sheet.warn(warning.format(a=stated.label, b=by_period.outcome.label))
        decision = Decision(clauses.GROUND_TYPE, stated, edition.clauses.ground_type, note=Origin.GIVEN.label)
        return GroundClassification(decision, base, period if by_period else None, above_base, times)
    if by_period is None:
        return GroundClassification(
            _guessed_type(edition, stiffest, period, field, sheet), base, None, above_base, times
        )
    return GroundClassification(by_period, base, period, above_base, times)


def _guessed_type(
    edition: RiverEdition, stiffest: GroundType, least_period: Step | None, field: str, sheet: Worksheet
) -> Decision[GroundType]:
    """Guess the type. None is the cautious one: I is the worst at Level 2, and III at Level 1."""
    cause = Text("N値も Vs もない土層がある", "a layer has neither N nor Vs")
    if least_period:
        least = f"TG ≥ {least_period.value:.2f} s"
        cause = Text(
            f"ボーリングが基盤面に達していない、{least}", f"the boring stops above the seismic base, with {least}"
        )
    types = {Lean.TYPICAL: GroundType.II, Lean.WEAK: stiffest, Lean.SOFT: GroundType.III, Lean.STRONG: stiffest}
    guess = Guess(
        "below",
        f"{field}.ground_type",
        Text("地盤種別は何か（{cause}）。", "What is the ground type ({cause})?").format(cause=cause),
        Text(
            "基盤面まで調査するか、近傍の資料から地盤種別または基盤面の深さを定める。",
            "Drill down to the seismic base, or find the ground type or the base's depth from nearby borings.",
        )
        + advice(
            f"{field}.ground_type (I, II, III) または {field}.base_depth に指定する。",
            f" Give {field}.ground_type (I, II or III) or {field}.base_depth.",
        ),
        {lean: ground_type.label for lean, ground_type in types.items()},
        has_typical=False,
    )
    note = Text("仮定（{cause}）", "guessed, as {cause}").format(cause=cause)
    taken = types[sheet.guesses.lean_of(guess)]
    sheet.guesses.note(guess, taken)
    return Decision(clauses.GROUND_TYPE, taken, edition.clauses.ground_type, note=note)


def _is_firm(layer: Layer) -> bool:
    if layer.velocity and (layer.stated("Vs") or layer.logged_velocity):
        return layer.velocity.value >= clauses.FIRM_VELOCITY
    # The median, because one blow on a cobble would carry a mean.
    values = [n.value for n in layer.n_values] or ([layer.n.value] if layer.n else [0.0])
    return median_low(values) >= clauses.firm_n(layer.soil is Soil.CLAY)


def seismic_base(edition: RiverEdition, layers: Sequence[Layer], sheet: Worksheet) -> Step | None:
    """Find the top of the first firm bed that is thick or ends the hole, or else of the last run of firm tests."""
    ref = edition.clauses.seismic_base
    criterion = Text("Vs ≥ 300 m/s（粘性土 N ≥ 25、砂質土 N ≥ 50）", "Vs ≥ 300 m/s (N ≥ 25 in clay, 50 in sand)")
    for firm, group in groupby(layers, _is_firm):
        run = list(group)
        top = run[0].top
        thickness = run[-1].bottom - run[0].top
        if firm and (thickness >= _WIDESPREAD or run[-1] is layers[-1]):
            if run[-1] is not layers[-1] or thickness < _CONFIRMING_TESTS:
                sheet.assume(Text(f"深度 {top:.2f} m の堅固な層（確認厚 {thickness:.2f} m）を基盤とした。その下が堅固であることは確認されていない。", f"The firm ground at {top:.2f} m, proved for {thickness:.2f} m, is taken as the seismic base; what lies under it is not shown to be firm.") + advice("異なる場合は site.base_depth で指定する。", " If it is not the base, give site.base_depth."))  # fmt: skip
            how = criterion + Text("の層の上面", ": top of the layer")
            return obtained(*terms.SEISMIC_BASE_DEPTH, top, how, ref)
    tests = [
        (test, layer)
        for layer in layers
        for test in layer.tests
        if test.n and not layer.logged_velocity and not layer.stated("Vs")
    ]
    firm_end = list(
        takewhile(lambda pair: pair[0].n and pair[0].n >= clauses.firm_n(pair[1].soil is Soil.CLAY), reversed(tests))
    )
    if len(firm_end) >= _CONFIRMING_TESTS and firm_end[0][1] is layers[-1]:
        how = criterion + Text("が孔底まで続く深度", ": from here to the end of the hole")
        return obtained(*terms.SEISMIC_BASE_DEPTH, firm_end[-1][0].depth, how, ref)
    return None
