"""A levee's slip circles, against closed forms and slices summed by hand. Most leave the deformation analysis out."""

import math

import numpy as np
import pytest
from pytest import approx
from slice_tables import slice_columns
from support import behind, by_id, example, run, step, table

from taishin.calc import LEVEL2, Figure, Worksheet
from taishin.mechanics import circles
from taishin.standards.river import levee_slips, levees
from taishin.structures.levee.analysis.deformation import DeformationAnalysis
from taishin.text import Text

LAND, RIVER = "levee.land.static_slip", "levee.river.static_slip"
COARSE = {"section__analysis__element_size": 2}
ROCK = {"name": "firm", "bottom": -12, "soil": "clay", "N": 50, "c": 900, "alluvial": False, "reason": "test"}
SAND = {"soil": "sand", "N": 8, "FC": 10, "D50": 0.2, "unit_weight": 18, "c": 0, "phi": 30}
CLAY = {"soil": "clay", "N": 3, "FC": 90, "IP": 30, "D50": 0.005, "unit_weight": 18}
TAN_30 = math.tan(math.radians(30))


@pytest.fixture
def unanalysed(monkeypatch):
    monkeypatch.setattr(DeformationAnalysis, "run", lambda _: dict.fromkeys(LEVEL2, Text("省略", "left out")))


def levee(fill, layers, slope=2.0, width=6, water=3.5, crest=10, **settings):
    """The levee stands on level ground at elevation 5."""
    size = {"crest": crest, "crest_width": width, "land_slope": slope, "river_slope": slope, "land": 5, "river": 5}
    section = {"dimensions": size, "fill": fill, "layers": layers, "water_level": water}
    return run("levee", section=section, **COARSE, **settings)


def static(result, name=LAND):
    return by_id(result)[name].limit.value


def circles_under(result, motion="L2-1"):
    """Each side's row is its name, xc, zc, r, the depth, R, T and the factor."""
    if motion == "at rest":
        return [row[:8] for row in table(result, "Critical circles (at rest")]
    return [row[1:] for row in table(result, "Critical circles with excess") if row[0] == motion]


def cautions(result):
    return [note.text.en for note in result._calculation.notes if note.beside_verdict]


def overriding(**values):
    return {key.replace("__", "/"): {"value": value, "reason": "test"} for key, value in values.items()}


@pytest.mark.parametrize(("slope", "number"), [(1 / math.tan(math.radians(60)), 0.191), (1.0, 0.164)])
def test_a_slope_of_clay_has_taylors_stability_number(unanalysed, slope, number):
    """Taylor's c/(F·γ·H) for φ = 0 is 0.191 at 60°, and 0.164 at 45° on a firm base at the toe."""
    below = [ROCK] if slope == 1 else [{"name": "clay", "bottom": 4, "c": 25} | CLAY, ROCK]
    assert static(levee(CLAY | {"c": 25}, below, slope, width=30)) == approx(25 / (number * 18 * 5), rel=0.015)


def test_a_slope_of_sand_tends_to_the_infinite_slope_as_the_least_depth_falls(unanalysed):
    """F = tan φ / tan β. The usual least depth of 1 m rules that skin out."""
    thin = levee(SAND, [ROCK], overrides=overriding(slip__least_depth=0.1))
    assert static(thin) == approx(2 * TAN_30, rel=0.01)
    usual = levee(SAND, [ROCK])
    assert table(usual, "Critical circles (at rest")[0][4] == approx(1.0, abs=0.02)
    assert static(usual) > static(thin)


def test_a_drowned_slope_with_excess_pressure_is_an_infinite_slope(unanalysed):
    """Under water F = (1 − ru)·tan φ / tan β, with ru = FL⁻⁷ and FL = RL / (rd·khg·σv/σv′) in the top metre."""
    settings = {"overrides": overriding(slip__least_depth=0.05, **{"khg/L2-1": 0.3})}
    result = levee(SAND | {"RL": 0.75}, [ROCK], slope=3, water=10, **settings)
    assert static(result) == approx(3 * TAN_30, rel=0.01)
    factor = 0.75 / ((1 - 0.015 * 0.5) * 0.3 * 18 / (18 - 9.8))
    assert circles_under(result)[0][-1] == approx((1 - factor**-7) * 3 * TAN_30, rel=0.02)


def test_the_sums_over_a_liquefied_layer_are_those_of_slices_by_hand(unanalysed):
    """The circle found has no strength in the sand under the water, and its whole strength above (earth sheet A.7)."""
    layers = [{"name": "sand", "bottom": 0} | SAND | {"RL": 0.1, "c": 4}, ROCK]
    result = levee(SAND | {"c": 10}, layers)
    _, centre, height, radius, _, resisting, driving, factor = circles_under(result)[0]
    angle = np.linspace(-1.57, 1.57, 62_801)
    x, base, length = centre + radius * np.sin(angle), height - radius * np.cos(angle), radius * 5e-5
    top = np.interp(x, [-13, -3, 3, 13], [5, 10, 10, 5])
    weight = 18 * np.maximum(top - base, 0) * length * np.cos(angle)
    strength = np.where(base > 5, 10, 4) * length + weight * np.cos(angle) * TAN_30
    assert 0 <= base.min() < 3.5 and x[top > base].max() >= -3
    # The circle leaves the levee nearly upright, where slices of equal width fall a little short of its length.
    assert angle[top > base].max() > math.radians(80)
    assert 0.97 < resisting / strength[(top > base) & (base > 3.5)].sum() < 1
    assert driving == approx(weight @ np.sin(angle), rel=0.002)
    assert factor == approx(resisting / driving)


@pytest.mark.parametrize("case", ["at rest", "Level 2-1 motion"])
def test_the_printed_slices_give_the_factor(case):
    """The rows' forces add up to the factor, and follow from the other columns by the report's formulas."""
    result = example("levee")
    factor = static(result) if case == "at rest" else circles_under(result)[0][-1]
    rows = slice_columns(result, f"land side slope, {case}")
    assert rows["R"].sum() / rows["T"].sum() == approx(factor)
    angle = np.radians(rows["α"])
    normal = (rows["W"] - rows["u"] * rows["b"]) * np.cos(angle)
    assert rows["c"] * rows["l"] + normal * np.tan(np.radians(rows["φ"])) == approx(rows["R"], rel=0.005, abs=0.01)
    assert rows.get("W′", rows["W"]) * np.sin(angle) == approx(rows["T"], rel=0.005, abs=0.1)


def test_very_many_layers_share_the_rows_of_one_page(unanalysed):
    """Twenty layers are each crossed twice, which alone would make forty rows."""
    layers = [{"name": "clay", "bottom": 4.8 - 0.2 * n, "c": 20 - 0.3 * n} | CLAY for n in range(20)]
    result = levee(SAND | {"c": 30}, [*layers, ROCK])
    rows = slice_columns(result, "land side slope, at rest")
    assert rows["c"].min() < 15 and 20 < len(rows["R"]) <= 28
    assert rows["R"].sum() / rows["T"].sum() == approx(static(result))


def test_a_section_and_its_mirror_image_swap_their_slopes(unanalysed):
    def factors(sense):
        def line(*points):
            return sorted([sense * x, z] for x, z in points)

        section = {
            "surface": line((-20, 5), (-14, 7), (-10, 7), (-3, 10), (3, 10), (12, 5), (15, 5), (19, 3)),
            "base": line((-20, 5), (12, 5)),
            "fill": SAND | {"c": 5},
            "layers": [{"name": "sand", "bottom": line((-30, 1), (30, -3))} | SAND | {"RL": 0.5}, ROCK],
            "water_level": line((-20, 3.5), (12, 4.5)),
            "improvements": [{"x": sorted([-22 * sense, -16 * sense]), "top": 5, "bottom": 0, "c": 80} | CLAY],
        }
        result = run("levee", section=section, **COARSE)
        return np.array([[row[-1] for row in circles_under(result, case)] for case in ("at rest", "L2-1")])

    one = factors(1)
    assert one == approx(factors(-1)[:, ::-1], rel=1e-3)
    assert (abs(one[:, 0] / one[:, 1] - 1) > 0.05).all()


def test_the_body_liquefies_only_where_the_analysis_lets_it(unanalysed):
    """Nothing else can liquefy here, so under H24 the two motions have no excess pressure at all."""
    wet = {"fill": SAND | {"c": 5}, "layers": [ROCK], "water": [[-13, 5], [0, 8], [13, 5]]}
    assert circles_under(levee(**wet))[0][-1] < 0.6
    older = levee(**wet, standard="river-h24")
    assert circles_under(older)[0][-1] == approx(static(older), rel=0.01)


def test_a_steep_levee_of_weak_fill_fails_whatever_lies_under_it(unanalysed):
    """A plane at 45° through the toe has (c·l + W·cos α·tan φ)/(W·sin α) = 0.84, and the best circle a little less."""
    weight = 18 * 5 * 2.5 / 2
    plane = (3 * 5 * math.sqrt(2) + weight * TAN_30 / math.sqrt(2)) / (weight / math.sqrt(2))
    check = by_id(levee(SAND | {"c": 3}, [ROCK], slope=0.5))[LAND]
    assert (check.verdict, check.demand.value) == ("NG", 1.0)
    assert 0.8 * plane < check.limit.value < plane
    soft = levee(SAND | {"c": 3}, [{"name": "clay", "bottom": -3} | CLAY | {"N": 1}, ROCK], slope=0.5)
    assert by_id(soft)[LAND].verdict == "NG"


def test_a_factor_under_the_customary_one_is_a_caution_unless_it_is_required(unanalysed):
    """At 1:1.8 the infinite slope has 1.04, and a slip 1 m deep a little more."""
    result = levee(SAND, [ROCK], slope=1.8)
    assert by_id(result)[LAND].verdict == "OK"
    assert ["below the customary 1.20" in caution for caution in cautions(result)] == [True]
    assert by_id(levee(SAND, [ROCK], slope=1.8, overrides=overriding(safety__slope=1.2)))[LAND].verdict == "NG"


@pytest.mark.parametrize(("n", "crest"), [(0, 10), (1, 10), (0, 13)])
def test_soft_clay_is_a_question_until_it_is_tested(unanalysed, n, crest):
    """The ground bears about 5.5·c. That is under γ·H at c = 6.25 N, and for the high levee even at 20 kN/m²."""
    clay = {"name": "clay", "bottom": -5} | CLAY | {"N": n}
    result = levee(SAND | {"c": 10}, [clay, ROCK], slope=2.5, crest=crest)
    assert by_id(result)[LAND].verdict == "NOT_CHECKED"
    assert {question.key for question in result.open_questions if LAND in question.checks} == {"section.layers.0"}
    for cohesion, verdict in ((8, "NG"), (40, "OK")):
        tested = levee(SAND | {"c": 10}, [clay | {"c": cohesion}, ROCK], slope=2.5, crest=crest)
        assert (by_id(tested)[LAND].verdict, list(tested.open_questions)) == (verdict, [])


def test_a_friction_angle_from_n_is_a_question_only_where_it_decides(unanalysed):
    """N = 4 gives 22.7°, and 32.7° at best, beside slopes of 18.4°, 26.6° and 45°."""
    fill = {"soil": "sand", "N": 4, "FC": 10, "D50": 0.2}
    results = [levee(fill, [ROCK], slope) for slope in (3, 2, 1)]
    assert [by_id(result)[LAND].verdict for result in results] == ["OK", "NOT_CHECKED", "NG"]
    assert [[question.key for question in result.open_questions] for result in results] == [[], ["section.fill"], []]


@pytest.mark.parametrize(
    ("factor", "share"), [(1.01, 0), (1.0, 0.25), (0.81, 0.25), (0.8, 0.5), (0.61, 0.5), (0.6, 0.75)]
)
def test_the_classes_of_settlement(factor, share):
    """The table is that of earth sheet A.7."""
    classes = levee_slips.SettlementClasses(Worksheet())
    assert classes.settlement(classes.class_of(step(factor)), step(4)).value == 4 * share


def test_a_field_of_ru_is_the_recorded_formula():
    factors = [0.3, 1.0, 1.1, 2.0]
    recorded = [levees.pore_pressure_ratio(step(factor)).value for factor in factors]
    field = levee_slips.excess_ratios(np.array([*factors, np.inf]), levee_slips.EXCESS_EXPONENT.value)
    assert field == approx([*recorded, 0])


def test_a_disagreement_stands_beside_the_verdict_and_does_not_change_it():
    """75 % of 5 m and 0.2 m of subsidence exceed the 3.5 m above the check level."""
    result = example("levee")
    crest = by_id(result)["levee.L2-1.crest"]
    analysed = behind(crest, "S_f").value + behind(crest, "S_v").value
    row = table(result, "Settlement by the slip circle")[0]
    assert row[2:] == [3.75, approx(analysed), 0.2, approx(3.5), "over a class", "below the level"]
    caution = next(caution for caution in cautions(result) if caution.startswith("L2-1: the crest settles"))
    assert f"{analysed:.2f} m" in caution and "3.75 m" in caution and "would be below" in caution
    assert crest.verdict == "OK"
    titles = [block.title.en for block in result._calculation.blocks() if isinstance(block, Figure)]
    assert sum("Critical circle and its slices" in title for title in titles) == 2


def test_opinions_that_agree_raise_no_caution():
    result = run("levee", site__corrections=[{"top": 0, "bottom": 22, "alluvial": False}], **COARSE)
    assert [row[2:4] for row in table(result, "Settlement by the slip circle")] == [[0, 0], [0, 0]]
    assert cautions(result) == []


def test_sheet_piles_are_said_not_to_count(unanalysed):
    piles = [{"id": "S1", "x": 15.5, "top": 5, "tip": -11, "profile": "50H", "steel": "SY390"}]
    check = by_id(run("levee", section__sheet_piles=piles, **COARSE))[RIVER]
    assert "do not count the sheet piles" in check.reason.en
    assert check.limit.value == static(example("levee"), RIVER)


def test_a_search_is_remembered_by_its_contents(unanalysed, monkeypatch):
    first = static(levee(SAND | {"c": 7}, [ROCK]))
    assert static(levee(SAND | {"c": 8}, [ROCK])) > first
    monkeypatch.setattr(circles, "factors", None)
    assert static(levee(SAND | {"c": 7}, [ROCK], name="another")) == first
