"""Editing one value of a case file, with its comments and its layout left as they are."""

import random

import pytest
from support import every_example

from taishin import examples
from taishin.formats.yaml_editing import edited
from taishin.formats.yaml_file import remembered

TEXT = "a: 1   # one\nb:     # two\n  - x: 1\n    y: [1, 2]   # three\n  - {x: 2}\n# four\nc:\n"


@pytest.mark.parametrize(
    ("keys", "value", "old", "new"),
    [
        (["a"], "２.5", "a: 1 ", "a: 2.5 "), (["a"], "x: #y", "a: 1 ", 'a: "x: #y" '), (["a"], "", "a: 1   # one\n", ""),
        (["b", 0, "x"], "", "x: 1\n    y", "y"), (["b", 0, "y", 2], "3", "1, 2]", "1, 2, 3]"), (["b", 0, "z"], "3", "three\n", "three\n    z: 3\n"),
        (["b", 1], None, "  - {x: 2}\n", ""), (["b", 1, "x"], None, "{x: 2}", "{}"), (["b", 2], {"x": "3", "y": ""}, "{x: 2}\n", "{x: 2}\n  - {x: 3}\n"),
        (["c", "d", 0], "4", "c:", "c: {d: [4]}"), (["b"], "[]", TEXT[13:-11], "b: []     # two"),
    ],
)  # fmt: skip
def test_an_edit_touches_nothing_else(keys, value, old, new):
    assert edited(TEXT, keys, value) == TEXT.replace(old, new)


def test_a_value_behind_an_alias_is_not_changed_in_two_places():
    assert edited("a: &s {x: 1}\nb: *s\n", ["b", "x"], "2") == "a: {x: 1}\nb: {x: 2}\n"
    assert edited("a: &s {x: 1}\nb: {<<: *s}\n", ["a", "x"], "2") == "a: {x: 2}\nb: {<<: {x: 1}}\n"


@every_example
def test_random_edits_of_the_examples_are_never_refused(name):
    text = (examples.folder(name) / "case.yaml").read_text("utf-8")
    draw = random.Random(name)
    for number in range(12):
        keys = []
        held = remembered(text)[0]
        while isinstance(held, dict | list) and held and (not keys or draw.random() < 0.85):
            keys.append(draw.choice(list(held) if isinstance(held, dict) else range(len(held))))
            held = held[keys[-1]]
        after = edited(text, keys, [None, "new", ["1", "2"]][number % 3])
        assert after != text or held in ("new", ["1", "2"])
        text = after
