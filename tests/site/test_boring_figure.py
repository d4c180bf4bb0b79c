from support import run

from taishin.calc import Area, Figure, Label, Section


def figures(blocks):
    for block in blocks:
        if isinstance(block, Section):
            yield from figures(block.blocks)
        elif isinstance(block, Figure):
            yield block


def test_ground_under_the_hole_is_not_drawn_as_logged():
    """The piles go on below the end of the hole."""
    result = run("pile-foundation", **{"foundation.piles.length": 45})
    (boring,) = (one for one in figures(result._calculation.chapters) if one.title.en.startswith("The boring"))
    *logged, guessed = (mark for mark in boring.panels[0].marks if isinstance(mark, Area))
    assert guessed.tone == "faint" and "faint" not in {area.tone for area in logged}
    assert [mark.text.en for mark in boring.panels[0].marks if isinstance(mark, Label)][-1].endswith(
        "not logged; guessed"
    )
