"""A tested column or wall as a `bridge-pier` case, and what taishin's public JSON says of it.

A specimen is enlarged to a depth near 1 m, which leaves its stresses and drifts as they are and lets its bars take
catalogue sizes. Its measured strengths are overrides.
"""

import json
import math
import tempfile
from dataclasses import dataclass
from pathlib import Path

from comparison import step_behind

import taishin

MOTIONS = ("L2-1", "L2-2")
BAR_AREAS = {10: 71.33, 13: 126.7, 16: 198.6, 19: 286.5, 22: 387.1, 25: 506.7, 29: 642.4, 32: 794.2, 35: 956.6}
BAR_AREAS |= {38: 1140.0, 41: 1340.0, 51: 2027.0}
"""The nominal areas of deformed bars (JIS G 3112), in mm²."""
MODES = {
    "flexural failure": "flexure",
    "shear failure after flexural damage": "flexure-shear",
    "shear failure": "shear",
}
_ALPHA = 1.5
"""The safety factor of class AA, as which every specimen is entered."""
_ROCK = [{"depth": depth, "N": 50, "soil": "砂礫"} for depth in range(1, 6)]


class LeftOut(Exception):
    """A test that cannot be compared. The message is the reason, and is the same for all that share it."""


@dataclass(frozen=True)
class Specimen:
    """An enlarged specimen, in mm, N/mm² and kN. The lateral load acts along the flow."""

    scale: float
    section: dict
    area: float
    height: float
    axial: float
    main_yield: float
    hoop_yield: float | None


@dataclass(frozen=True)
class Prediction:
    """The results at one motion, at the specimen's own size: forces in kN, and drifts in per cent."""

    mode: str
    strength: float
    """Pa, before any loss to P-Δ."""
    net_strength: float | None
    """The limit of the check, after P-Δ and short laps; None where the lean takes all of it."""
    peak_strength: float
    """The force at the greatest moment, on which the loads of protected members and foundations rest."""
    yield_drift: float | None
    """This is None where the member is allowed no ductility, so that no displacement enters its check."""
    ductility: float
    """μa at α = 1.5."""

    def drift(self, alpha: float = 1.0) -> float:
        """Return the allowable drift at a safety factor. At 1 it is δu, within any cap for the detailing."""
        return self.yield_drift * (1 + (self.ductility - 1) * _ALPHA / alpha)


def nearest_bar(area: float) -> int:
    """Return the size of the deformed bar that is nearest in area."""
    return min(BAR_AREAS, key=lambda size: abs(math.log(BAR_AREAS[size] / area)))


def case_of(specimen: Specimen, options: dict, overrides: dict[str, float]) -> dict:
    """Stand the specimen on a large footing, under a mass so great that its own hardly adds to the shear."""
    height = specimen.height / 1000
    own_weight = 24.5 * specimen.area / 1e6 * height
    values = {"sigma_sy/SD345": specimen.main_yield, **overrides}
    if specimen.hoop_yield:
        values["sigma_sy/SR235"] = specimen.hoop_yield
    if specimen.scale > 1:
        # Enlarging it must not bring a size effect that the test did not have.
        values["ce/s/flow"] = 1.0
    load = {"name": "axial", "weight": max(specimen.axial - own_weight, 0.0), "elevation": height, "on": "pier"}
    load["inertia"] = {"flow": 100 * own_weight, "across": 0}
    footing = {"along_flow": 20, "across_flow": 20, "thickness": 2, "ground_level": 0}
    return {
        **{"format": 1, "kind": "bridge-pier", "name": "specimen", "standard": "land-improvement"},
        **{"use": "farm-road", "importance": "AA", "method": "static", "options": options},
        "site": {"zone": "A1", "boring": _ROCK, "elevation": 0, "water_depth": 20},
        "sections": {"s": specimen.section},
        "pier": {"id": "P", "bottom": 0, "top": height, "section": "s", "loads": [load], "foundation": footing},
        "overrides": {key: {"value": value, "reason": "test"} for key, value in values.items()},
    }


def predict(
    specimen: Specimen, options: dict | None = None, overrides: dict[str, float] | None = None
) -> dict[str, Prediction]:
    """Check the specimen's case, and return its results by motion."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "case.yaml"
        case = case_of(specimen, options or {}, overrides or {})
        path.write_text(json.dumps(case, ensure_ascii=False), encoding="utf-8")
        try:
            result = taishin.check(path).to_dict("en")
        except taishin.InputError as error:
            raise LeftOut(f"refused at {error.problems[0].field}") from error
    return {motion: _prediction(specimen, result, f"P.pier.flow.{motion}.capacity") for motion in MOTIONS}


def _prediction(specimen: Specimen, result: dict, check_id: str) -> Prediction:
    (check,) = (check for check in result["checks"] if check["id"] == check_id)
    if check["limit"] is None:
        raise LeftOut(f"no capacity: {check['reason']}")
    ductility = step_behind(result, check_id, "μ_a")
    return Prediction(
        mode=MODES[check["case"].rpartition(", ")[2]],
        strength=step_behind(result, check_id, "P_a") / specimen.scale**2,
        net_strength=check["limit"] / specimen.scale**2,
        peak_strength=1000 * step_behind(result, check_id, "M_max") / specimen.height / specimen.scale**2,
        yield_drift=100 * step_behind(result, check_id, "δ_y") / specimen.height if ductility > 1 else None,
        ductility=ductility,
    )
