"""The workbench's drawings say which inputs and which members they show.

The expected keys come from each kind's schema and its example's case file, and the members from the example's own checks.
"""

import re
from functools import cache
from xml.etree import ElementTree

import pytest
from support import every_example, example, leaves

import taishin
from taishin import examples
from taishin.calc import Area, Dimension, Discs, Figure, Leader, LevelMark, Line, Panel, Worksheet, box, dimensions
from taishin.calc.figures import Region
from taishin.calc.links import measuring, naming, rekeyed, showing
from taishin.facilities import KINDS
from taishin.report.drawing import linked_svg, render
from taishin.report.overview import by_member
from taishin.site import assemble
from taishin.standards.river import EDITIONS, R2
from taishin.text import Text, as_text

NAMES = examples.names()
NOT_DRAWN = {"box-culvert": {"box", "joint"}, "floodwall": {"joint"}}
"""These members lie along the structure, of which only the cross-section is drawn."""
ONLY_ON_PAPER = "1000"
"""A strip of a plate is drawn a metre wide, whatever the input."""


@cache
def site_of(name):
    case = taishin.load_example(name)
    return assemble(EDITIONS.get(case._facility.standard, R2), case._survey, Worksheet(), case._facility.setting())


def sketched(name, settings=None):
    return taishin.load_example(name, settings)._facility.sketch(site_of(name), Worksheet())


def marks_in(figures):
    return [mark for figure in figures for panel in figure.panels for mark in panel.marks]


@cache
def marks_of(name):
    return marks_in(sketched(name))


def is_in_schema(node, path, definitions):
    if "$ref" in node:
        return is_in_schema(definitions[node["$ref"].rpartition("/")[2]], path, definitions)
    if not path:
        return True
    if choices := node.get("anyOf") or node.get("oneOf"):
        return any(is_in_schema(choice, path, definitions) for choice in choices)
    inner = [
        node.get("properties", {}).get(path[0]),
        node.get("additionalProperties"),
        *node.get("patternProperties", {}).values(),
    ]
    inner += [node.get("items")] if path[0].isdigit() else []
    return any(is_in_schema(each, path[1:], definitions) for each in inner if isinstance(each, dict))


def test_the_examples_cover_every_kind():
    assert {taishin.load_example(name)._facility.kind for name in NAMES} == set(KINDS)


@every_example
def test_every_key_is_in_the_schema_and_every_item_that_it_counts_is_in_the_case(name):
    facility = taishin.load_example(name)._facility
    schema = type(facility).model_json_schema()
    keys = {key for mark in marks_of(name) for key in mark.keys}
    assert [key for key in keys if not is_in_schema(schema, key.split("."), schema["$defs"])] == []
    given = list(leaves(facility.model_dump(mode="json")))
    items = {match[0] for key in keys if (match := re.match(r".*\.\d+(?=\.|$)", key))}
    assert [item for item in items if not any(f"{leaf}.".startswith(f"{item}.") for leaf in given)] == []


@pytest.mark.parametrize("name", NAMES)
def test_every_part_dimension_callout_and_level_names_a_field(name):
    linkable = [
        mark for mark in marks_of(name) if isinstance(mark, Area | Region | Discs | Dimension | Leader | LevelMark)
    ]
    assert [mark for mark in linkable if not mark.keys and getattr(mark, "text", "") != ONLY_ON_PAPER] == []


@pytest.mark.parametrize("name", NAMES)
def test_the_drawn_members_are_the_rows_of_the_matrix(name):
    rows = set(by_member(example(name)._calculation.checks))
    drawn = {as_text(member) for mark in marks_of(name) for member in mark.members}
    assert drawn - rows == set()
    assert {row.en for row in rows - drawn} == NOT_DRAWN.get(name, set())


def measured_by(marks, key):
    return [mark.text for mark in marks if isinstance(mark, Dimension) and mark.keys[:1] == (key,)]


def nudges(key, values):
    """Yield small changes to the number at a key, or to each number in the list there."""
    for leaf, value in values.items():
        if f"{leaf}.".startswith(f"{key}.") and isinstance(value, float):
            step = 10 if abs(value) >= 40 and "route" not in leaf else 0.02
            yield from ({leaf: value + step}, {leaf: value - step})


@pytest.mark.sweep
def test_changing_the_field_of_a_dimension_changes_its_text():
    """A field is tried once, in the first example that states it, whichever pier, section or layer it belongs to."""
    tried = {}
    for name in NAMES:
        case = taishin.load_example(name)
        values = leaves(case._facility.model_dump(mode="json", exclude_unset=True))
        for key in {mark.keys[0] for mark in marks_of(name) if isinstance(mark, Dimension) and mark.keys}:
            field = re.sub(r"\d+|(?<=^sections\.)[^.]+|(?<=^pipes\.)[^.]+", "*", key)
            for settings in nudges(key, values):
                if field in tried and tried[field] is None:
                    break
                try:
                    changed = measured_by(marks_in(sketched(name, settings)), key)
                except taishin.InputError:
                    continue
                tried[field] = None if changed != measured_by(marks_of(name), key) else (name, key)
    assert len(tried) > 80
    assert [unmoved for unmoved in tried.values() if unmoved] == []


def test_the_sluice_gate_names_the_fields_of_its_case_file():
    texts = {(mark.keys[0], mark.text) for mark in marks_of("sluice-gate") if isinstance(mark, Dimension)}
    assert texts >= {
        ("gate.span", "10000"),
        ("piers.0.top", "5500"),
        ("piers.0.deck.beam.depth", "1500"),
        ("piers.0.foundation.thickness", "2000"),
        ("piers.0.foundation.piles.length", "15500"),
        ("sections.end-pier.slots.0.width", "900"),
        ("sections.post.bars.0.cover", "120"),
    }


def test_a_key_moves_with_the_longest_block_that_holds_it():
    marks = showing([Area(box(0, 0, 1, 1), "concrete")], "a.b.c", "a.bc", "a.x", "ab", "a.b.c")
    (moved,) = rekeyed(marks, {"a": "piers.0", "a.b": "water", "a.x": ""})
    assert moved.keys == ("water.c", "piers.0.bc", "ab")


def small_figure(with_region=True):
    chain = measuring(dimensions([(0, 0), (1, 0), (3, 0)], "below"), ((0, 1), "toe"), ((1, 3), "sections.a b.heel"))
    marks = [Area(box(0, 0, 3, 1), "concrete", keys=("wall",)), Line((0, 3), (0.5, 0.5), keys=("bars",)), *chain]
    marks += [Region(box(0, 0, 1, 1), keys=("toe",))] if with_region else []
    figure = Figure(Text("図", "figure"), [Panel(marks, to_scale=True)])
    return naming([figure], {"wall": [Text("壁", "wall"), '"><b>'], "toe": [Text("つま先版", "toe")]})[0]


def test_the_workbench_gets_keys_members_and_targets():
    elements = [
        element
        for element in ElementTree.fromstring(linked_svg(small_figure(), "ja")).iter()
        if element.get("data-key")
    ]
    assert [e.get("data-member") for e in elements if e.get("data-member")] == ['壁|"><b>', "つま先版"]
    assert {e.text: e.get("data-key") for e in elements if e.text} == {"1000": "toe", "2000": "sections.a%20b.heel"}
    assert [e.get("data-key") for e in elements if e.get("class") == "target"] == ["bars", "toe", "sections.a%20b.heel"]


def test_the_report_gets_no_links_and_no_regions():
    drawn = render(small_figure(), "ja", "svg")
    assert b"data-" not in drawn
    assert drawn == render(small_figure(with_region=False), "ja", "svg")
