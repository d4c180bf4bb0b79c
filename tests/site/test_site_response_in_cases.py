"""The site response, as the structures that stand in it take it up."""

import numpy as np
import pytest
from support import behind, by_id, run, table

import taishin
from taishin.calc import Step, Worksheet
from taishin.site import assemble
from taishin.standards.river import H24


@pytest.fixture(scope="module")
def wave(tmp_path_factory):
    file = tmp_path_factory.mktemp("waves") / "wave.csv"
    taishin.matched_wave("river-r2", "A2", "I", "L2-2").write(file)
    return str(file)


def test_the_site_response_supplies_the_spectrum(wave):
    result = run(
        "bridge-pier", site__response={"records": {"L2-2": [{"file": wave, "scale": 0.5}]}, "base_velocity": 400}
    )
    surface = table(result, "Level 2-2 motion: site response")[0][2]
    assert behind(by_id(result)["P1.pier.flow.L2-2.capacity"], "S_site").value > 0
    assert behind(by_id(result)["P1.foundation.flow.L2-2.yield"], "a_max").value == pytest.approx(surface)


@pytest.mark.sweep
def test_the_pump_stations_ground_moves_as_in_the_site_response(wave):
    """Two solvers: under the profile, the plane-strain model's far side sways as the column did at that instant."""
    response = {"records": {"L2-2": [{"file": wave, "scale": 0.4}]}, "base_velocity": 400}
    case = taishin.load_example("pump-station", {"method": "response-acceleration", "site.response": response})
    (shaken,) = assemble(H24, case._survey, Worksheet()).response.runs["L2-2"]
    steps = [node for node in taishin.check(case)._calculation.ids if isinstance(node, Step) and node.symbol == "U_f"]
    far = next(step.value for step in steps if "equivalent-linear" in str(behind(step, "k_h0").note))
    boxes = case._facility.assembled(assemble(H24, case._survey, Worksheet()), Worksheet())[0]
    strains = shaken.when_most_sheared(*boxes["flow"].bedding.depths)[1]
    assert far == pytest.approx(np.diff(shaken.depths) @ strains, rel=0.03)
