"""The fines of a laboratory sample, and the hole that it belongs to."""

import pytest

from taishin.formats.files import InputFile
from taishin.formats.grading import Fractions
from taishin.formats.soil_test_xml import with_soil_tests
from taishin.ground.boring import Boring


@pytest.mark.parametrize(
    ("fractions", "fines", "is_doubted"),
    [
        ((1, 83, 10, 6), 16, False), ((1, 83, None, None), 16, False), ((1, 83, 16, None), 16, False), ((None, None, 10, 6), 16, False),
        ((None, 84, 10, 6), 16, False), ((1, 83, 0, 0), 16, False), ((1, 83, 10, 7), 17, False), ((None, None, None, None), None, False),
        ((1, 83, 16, 16), 16, True), ((None, 84, 16, 16), 16, True), ((1, 83, 16, 6), 16, True), ((1, 60, 10, 6), 16, True),
        ((None, None, 45, 45), 45, True), ((60, 83, None, None), None, True), ((None, None, 90, 40), None, True),
    ],
)  # fmt: skip
def test_fractions_must_add_up(fractions, fines, is_doubted):
    """Gravel, sand, silt and clay. Where they disagree, the lesser of silt + clay and 100 − gravel − sand."""
    found, doubt = Fractions(*fractions).fines()
    assert (found, doubt is not None) == (fines, is_doubted)


@pytest.mark.parametrize(
    ("boring", "holes", "fines"),
    [("No.1-1", ["No.11", "No.1-1"], [20]), ("No.11", ["No.11", "No.1-1"], [10]), ("Ｂ－１", ["B2", "B1"], [20]),
     ("No.1-1", ["No.11", "No.2"], []), ("No.11", ["No.1-1"], []), ("1.1k", ["11k"], [])],
)  # fmt: skip
def test_soil_tests_go_to_the_hole_of_that_name(tmp_path, boring, holes, fines):
    records = (
        f"<試験情報><地点名>{hole}</地点名><上端深度>2</上端深度><礫分>0</礫分><砂分>{100 - 10 * n}</砂分></試験情報>"
        for n, hole in enumerate(holes, 1)
    )
    file = InputFile(tmp_path / "STLIST.XML", f"<SOILTESTLIST>{''.join(records)}</SOILTESTLIST>".encode())
    found = with_soil_tests(Boring(boring, [], []), file)
    assert [sample.properties.FC for sample in found.samples] == fines
    assert bool(found.notes) == (not fines)
