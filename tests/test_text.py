"""Words that the client's report leaves out."""

import pickle

from taishin.text import SPACE, Text, advice, join, keyed

FACT = Text("地下水位を観測する。", "Observe the water table.")
HINT = advice("{key} に指定する。", " Give it as {key}.").format(key="site.water_depth")


def test_advice_is_said_to_the_user_and_not_to_the_client():
    assert (FACT + HINT)("en") == "Observe the water table. Give it as site.water_depth."
    assert (FACT + HINT).on_paper == FACT


def test_it_stays_off_paper_through_every_way_of_combining_texts():
    place = keyed("gates.0.water", Text("ゲート", "the gate"))
    text = "Q1 " + Text("{where}: {what}", "{where}: {what}").format(where=place, what=join([FACT, HINT], SPACE))
    assert "gates.0.water" in text.ja
    assert text.on_paper == Text("Q1 ゲート: 地下水位を観測する。", "Q1 the gate: Observe the water table.")
    assert pickle.loads(pickle.dumps(text)).on_paper == text.on_paper
