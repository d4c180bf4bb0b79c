"""What the results and the studies views are given."""

import pytest

import taishin
from taishin.api.cases import case_of
from taishin.calc import OpenQuestion
from taishin.calc.checks import Verdict
from taishin.studies.comparison import edition_field
from taishin.studies.measures import measures_for
from taishin.studies.retrofitting import case_after
from taishin.text import advice, as_text
from taishin.web.answers import ways_to_answer
from taishin.web.offers import option_preview
from taishin.web.results import in_words, result_data


def with_option(case, changes):
    return case_of(case._document, {"retrofits": {"案": {"set": changes}}})


@pytest.mark.parametrize(
    ("example", "field"),
    [("sluice-gate", "standard"), ("bridge-pier", "coefficients"), ("pump-station", None), ("headworks", None)],
)
def test_editions_are_offered_where_a_kind_has_both(example, field):
    """From the table of standards in docs/kinds.md."""
    assert edition_field(taishin.load_example(example)) == field


def test_a_gate_and_a_levee_are_offered_their_own_measures():
    """From the table of measures in docs/studies.md."""

    def titles(example):
        return {one.measure.title.en for one in measures_for(taishin.load_example(example))}

    wraps = {"RC jacket", "Steel jacket", "Fibre sheet", "Post-installed shear bars"}
    assert titles("sluice-gate") == {*wraps, "Added piles", "Ground improvement"}
    assert titles("levee") == {"Ground improvement", "Sheet piles", "Raised or widened levee"}


def test_added_piles_start_clear_of_the_old_ones_and_under_the_slab():
    """By hand: rows at 3.0 + 2.5 × 1.2 = 6.0 m, and a slab of 2 × (6.0 + 1.25 × 1.2) = 15.0 m."""
    case = taishin.load_example("bridge-pier")
    start = next(one for one in measures_for(case) if one.measure.title.en == "Added piles")
    foundation = case_after(with_option(case, dict(start.settings)), "案")._facility.pier.foundation
    assert foundation.across_flow == 15.0
    assert foundation.piles.added == [(x, y) for y in (-6.0, 6.0) for x in (-3.0, 0.0, 3.0)]


@pytest.mark.parametrize("held", [[], [{"top": 0, "bottom": 1, "N": 2}]])
def test_an_added_item_replaces_none_of_the_cases_own(held):
    case = taishin.load_example("retaining-wall", {"site.corrections": held or None})
    after = case_after(with_option(case, {"site.corrections.+": [{"top": 2, "bottom": 3, "N": 40}]}), "案")
    assert [one.N for one in after._facility.site.corrections] == [*(one["N"] for one in held), 40]


def test_a_fault_in_an_option_is_placed_at_its_field():
    case = with_option(taishin.load_example("bridge-pier"), {"sections.column.steel_jacket": {"thickness": 900}})
    (problem,) = option_preview(case._document, "案", "ja")["problems"]
    assert problem["field"] == "sections.column.steel_jacket.thickness"


def test_each_cell_of_the_matrix_leads_to_its_own_checks():
    """Every check stands in one cell and under one member, and a cell passes only if all its checks do."""
    case = taishin.load_example("floodwall", {"wall.back.bars": "D13@250"})
    data = result_data(case, taishin.check(case), "ja")
    listed = []
    for cell in (cell for row in data["matrix"]["rows"] for cell in row if "place" in cell):
        own = [check for check in data["checks"] if cell["place"].items() <= check["place"].items()]
        assert (cell["verdict"] is Verdict.NG) == any(check["verdict"] is Verdict.NG for check in own)
        listed += [check["id"] for check in own]
    assert data["verdict"] == "NG"
    assert sorted(listed) == sorted(check["id"] for check in data["checks"])
    assert {one["name"] for one in data["members"]} == {check["place"]["member"] for check in data["checks"]}


def test_a_question_on_bars_leads_to_the_field_that_holds_them():
    case = taishin.load_example("floodwall", {"wall.front.bars": "D19@40"})
    question = OpenQuestion("bars", as_text("鉄筋 D19@40 は正しいか。"), [], [], as_text(""))
    assert [target["key"] for target in ways_to_answer(case, question, "ja")["targets"]] == ["wall.front.bars"]


def test_a_question_on_an_absent_block_adds_it_and_opens_its_required_fields():
    """The fields are those that docs/reference.md gives as required under the end of the hole."""
    question = OpenQuestion("site.below", as_text("?"), [], [], as_text(""))
    (target,) = ways_to_answer(taishin.load_example("retaining-wall"), question, "ja")["targets"]
    assert target == {"key": "site.below", "block": {}, "fields": ["soil", "N"]}


def test_a_warning_that_is_all_advice_is_not_lost():
    assert in_words(advice("助言", "advice"), "ja") == "助言"
