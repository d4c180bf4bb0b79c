"""The counts that docs/validation.md gives for the field cases. They are our own output, held so that the page stays true."""

from pathlib import Path

import pytest
from support import DATA, needs_data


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
