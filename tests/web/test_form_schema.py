"""The hints of every kind's forms. What is expected follows from the input models themselves."""

import re

import pytest

from taishin.errors import InputError
from taishin.facilities import KINDS
from taishin.formats.yaml_editing import edited
from taishin.web.form_schema import form_schema

DESIGNATION = re.compile(r"[A-Z0-9]+w?|gal|g|c?m/s2")


def branches(node, inherited=None):
    """Yield a field's schema and all that it holds, each with the hints that are handed down to it."""
    node = {**(inherited or {}), **node}
    yield node
    handed = {name: node[name] for name in ("columns", "item", "picks", "counts", "editor") if name in node}
    inner = [*node.get("anyOf", []), *node.get("oneOf", []), *node.get("patternProperties", {}).values()]
    inner += [node.get(name) for name in ("items", "additionalProperties", "propertyNames")]
    for own in inner + node.get("prefixItems", []):
        if isinstance(own, dict):
            yield from branches(own, handed)


@pytest.fixture(scope="module")
def blocks():
    return {
        name: block
        for kind in KINDS
        for name, block in [(kind, form_schema(kind)), *form_schema(kind)["$defs"].items()]
    }


@pytest.fixture(scope="module")
def fields(blocks):
    own = [
        (f"{name}.{key}", field) for name, block in blocks.items() for key, field in block.get("properties", {}).items()
    ]
    return [(key, field) for key, field in own if not key.endswith((".kind", ".from_example")) and "Example" not in key]


def test_every_choice_has_a_japanese_and_an_english_name(blocks, fields):
    nodes = [node for _, field in [*fields, *blocks.items()] for node in branches(field) if "enum" in node]
    names = {(choice, *node["choice_names"][choice]) for node in nodes for choice in node["enum"]}
    assert len(names) > 100
    assert [choice for choice, japanese, _ in names if japanese.isascii() and not DESIGNATION.fullmatch(japanese)] == []
    assert [
        choice for choice, _, english in names if not english or (not english.isascii() and "–" not in english)
    ] == []


def test_every_field_has_a_label_with_no_brackets_or_keys(fields):
    assert [key for key, field in fields if not all(field["label"])] == []
    assert [key for key, field in fields if re.search(r"[\[\]_]", " ".join(field["label"]))] == []


def test_every_tuple_has_named_columns_and_every_list_of_numbers_names_its_items(fields):
    unnamed = set()
    for key, field in fields:
        for node in branches(field):
            places = node.get("prefixItems", [])
            is_tuple = places and places[0].get("type") == "number"
            if is_tuple and len(node.get("columns", [])) != len(places):
                unnamed.add(key)
            if node.get("items", {}).get("type") in ("number", "integer") and not {"item", "columns"} & set(node):
                unnamed.add(key)
    assert unnamed == set()


def test_the_hints_name_only_fields_and_choices_that_exist(blocks):
    for name, block in blocks.items():
        rules = block.get("only", []) + block.get("needed", [])
        named = [key for rule in rules for key in rule["fields"]] + [
            key for _, keys in block.get("ways", []) for key in keys
        ]
        assert set(named) <= set(block.get("properties", {})), name
        for rule in rules:
            governing = (blocks["PilesInput"] if name == "PileSection" else block)["properties"][rule["key"]]
            choices = {choice for node in branches(governing) for choice in node.get("enum", [])}
            assert isinstance(rule["among"], bool) or set(rule["among"]) <= choices, name


def test_an_entry_is_renamed_where_it_stands():
    text = "sections:\n  post:  # 門柱\n    width: 1\n  pier: {width: 2}\n"
    assert edited(text, ["sections", "post"], {"$key": "column"}) == text.replace("post", "column")
    for keys, name in ((["sections", "post"], "pier"), (["sections", "beam"], "girder")):
        with pytest.raises(InputError):
            edited(text, keys, {"$key": name})


def test_words_in_brackets_stay_words():
    assert edited("name: a\n", ["name"], {"$text": "[仮] 水門"}) == 'name: "[仮] 水門"\n'
