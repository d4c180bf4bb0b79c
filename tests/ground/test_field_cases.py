"""The counts that docs/validation.md gives for liquefaction. They are our own output, held so that the page stays true."""

from collections import Counter
from contextlib import suppress
from pathlib import Path

import pytest
from support import DATA, needs_data

import taishin


@pytest.mark.sweep
@needs_data
def test_the_sites_missed_and_the_false_alarms(monkeypatch):
    monkeypatch.syspath_prepend(Path(__file__).parents[2] / "validation")
    from field_liquefaction import counts, histories

    sites = histories(DATA / "experiments")
    silty = [site for site in sites if site.fines > 35]
    assert counts(sites) == (118, 18, 9, 112, 22, 34)
    assert counts(silty) == (13, 9, 1, 12, 0, 5)
    assert sum(site.liquefied and site.is_cautioned for site in silty) == 8


@pytest.mark.sweep
@needs_data
def test_how_many_real_borings_carry_the_caution_on_silt():
    cautions = []
    for path in (DATA / "borings").iterdir():
        with suppress(taishin.InputError):
            cautions.append(len(taishin.liquefaction(path, "river-r2", "A2").to_dict("en")["cautions"]))
    assert Counter(cautions) == {0: 30, 1: 21}
