"""The rules of docs/architecture.md that import-linter cannot hold."""

import ast
from collections import Counter
from pathlib import Path

import pytest

import taishin

SOURCE = Path(taishin.__file__).parent
ENGINEERING = ("facilities", "structures", "foundations", "concrete", "loads", "site", "ground", "standards")


@pytest.fixture(scope="module")
def modules():
    return {path.relative_to(SOURCE): ast.parse(path.read_text("utf-8")) for path in SOURCE.rglob("*.py")}


def repeated(names):
    return [name for name, count in Counter(names).items() if count > 1]


def test_a_public_class_has_a_name_of_its_own_and_says_what_it_is(modules):
    classes = [node for tree in modules.values() for node in tree.body if isinstance(node, ast.ClassDef)]
    public = [node for node in classes if not node.name.startswith("_")]
    assert repeated(node.name for node in public) == []
    assert [node.name for node in public if not ast.get_docstring(node)] == []


def test_a_quantity_is_in_the_glossary_once(modules):
    """Its files share one namespace, in which a second entry of a name would hide the first."""
    entries = [
        node
        for path, tree in modules.items()
        if path.parts[0] == "terms"
        for node in tree.body
        if isinstance(node, ast.Assign)
    ]
    assert repeated(ast.unparse(entry.targets[0]) for entry in entries) == []
    assert repeated(ast.unparse(entry.value) for entry in entries) == []


def test_only_report_modules_typeset(modules):
    blocks = {"Section", "Table", "Working", "Paragraph", "Figure", "Deferred"}
    typesetting = {
        path.as_posix()
        for path, tree in modules.items()
        if path.parts[0] in ENGINEERING and "report" not in path.with_suffix("").parts
        for node in ast.walk(tree)
        if isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and node.func.id in blocks
    }
    assert typesetting == set()
