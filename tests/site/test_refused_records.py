"""A case that names a vertical, borehole or doubtful record runs, and gives no verdict that needs the record."""

import pytest
from record_files import NS, knet, side_by_side, timed, written
from support import by_id, run, run_unpushed, sweep, sweep_but

DUCTILITY = "P1.pier.flow.L2-2.ductility"
UNFIT = {
    "vertical.UD": (knet("U-D"), "component: UD"),
    "borehole.NS1": (knet("1"), "sensor: borehole"),
    "weak.txt": (["最大加速度 298 gal", *timed(NS / 100)], "unit"),
}


def record(folder, name):
    return str(written(folder, UNFIT[name][0] if name in UNFIT else knet("N-S"), name))


def waves(folder, name, **keys):
    sound = {"file": record(folder, "sound.NS"), "use": "as-is"}
    return {"L2-2": [sound, sound, {"file": record(folder, name), "use": "as-is", **keys}]}


def response(folder, name, **keys):
    return {"records": {"L2-2": [{"file": record(folder, name)}]}, "base_velocity": 400, **keys}


def cautions(result):
    return " ".join(note.text.en for note in result.notes if note.beside_verdict)


def is_refused_in(text, name):
    return name in text and "is refused" in text and UNFIT[name][1] in text


def of_level22(result):
    return [check for check in result.checks if check.motion == "L2-2" and check.verdict != "NOT_APPLICABLE"]


@pytest.mark.parametrize("name", sweep_but(UNFIT, "vertical.UD"))
def test_a_time_history_is_not_run_on_it(name, tmp_path):
    """The override has nothing left to act on, which must not refuse the case."""
    overrides = {"least_wave_strength": {"value": 0, "reason": "agreed"}}
    given = waves(tmp_path, name)
    result = run("bridge-pier", method="dynamic", site__waves={**given, "L2-1": given["L2-2"]}, overrides=overrides)
    assert result.verdict == "INCOMPLETE" and is_refused_in(cautions(result), name)
    assert {check.verdict for check in of_level22(result)} == {"NOT_CHECKED"}
    assert all(is_refused_in(check.reason.en, name) for check in of_level22(result))
    assert not any("synthetic" in note.text.en for note in result.notes)


def test_asked_for_by_name_it_is_used_and_said(tmp_path):
    """The vertical file holds the sound one's values, so the response is the same."""
    overrides = {"least_wave_strength": {"value": 0, "reason": "agreed"}}
    results = [
        run_unpushed("bridge-pier", method="dynamic", site__waves={**given, "L2-1": given["L2-2"]}, overrides=overrides)
        for given in (waves(tmp_path, "vertical.UD", component="UD"), waves(tmp_path, "sound.NS"))
    ]
    asked, sound = (by_id(result)[DUCTILITY] for result in results)
    assert asked.verdict == "OK" and asked.ratio == sound.ratio
    assert "vertical.UD: It is a vertical" in cautions(results[0])


def test_a_reservoir_does_not_slide_under_it(tmp_path):
    given = waves(tmp_path, "vertical.UD")
    result = run("reservoir", importance="AA", site__waves={**given, "L2-1": given["L2-2"]})
    settlements = [check for check in result.checks if check.id.endswith("settlement")]
    assert {check.verdict for check in settlements} == {"NOT_CHECKED"}
    assert all(is_refused_in(check.reason.en, "vertical.UD") for check in settlements)


@pytest.mark.parametrize(("kind", "name"), [("bridge-pier", "vertical.UD"), sweep("sheet-pile-wall", "borehole.NS1")])
def test_the_standard_spectrum_does_not_stand_in_for_a_site_response(kind, name, tmp_path):
    result = run(kind, site__response=response(tmp_path, name))
    assert {check.verdict for check in of_level22(result)} == {"NOT_CHECKED"}
    assert all(is_refused_in(check.reason.en, name) for check in of_level22(result))
    assert is_refused_in(cautions(result), name)
    assert any(check.verdict == "OK" for check in result.checks if check.motion == "L2-1")
    result.write(tmp_path / "report.xlsx")


def test_the_first_mode_does_not_stand_in_for_a_site_response(tmp_path):
    given = response(tmp_path, "vertical.UD", replaces_spectrum=False)
    result = run("pump-station", method="response-acceleration", site__response=given)
    assert {check.verdict for check in of_level22(result)} == {"NOT_CHECKED"}


def test_a_borehole_record_is_the_motion_within_the_ground(tmp_path):
    result = run(
        "bridge-pier", method="static", site__response=response(tmp_path, "borehole.NS1", recorded_at="within")
    )
    assert "borehole.NS1" not in cautions(result)
    assert any(check.verdict == "OK" for check in of_level22(result))


@pytest.mark.parametrize("route", ["waves", "response"])
def test_a_structure_too_stiff_for_the_sampling_is_warned_of(route, tmp_path):
    """Ten steps of 0.05 s are longer than the pier's period along the flow."""
    coarse = {"file": str(written(tmp_path, side_by_side(NS))), "unit": "gal", "dt": 0.05, "scale": 0.1}
    settings = {
        "waves": {
            "method": "dynamic",
            "site__waves": {name: [{**coarse, "use": "as-is"}] * 3 for name in ("L2-1", "L2-2")},
        },
        "response": {"method": "static", "site__response": {"records": {"L2-2": [coarse]}, "base_velocity": 400}},
    }
    notes = [note.text.en for note in run_unpushed("bridge-pier", **settings[route]).notes]
    assert any(note.startswith("wave.txt") and "too short for this record's sampling" in note for note in notes)
