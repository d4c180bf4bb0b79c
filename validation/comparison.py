"""Setting our results beside another program's."""

import math

CONCLUSION = "Largest difference"


def step_behind(result: dict, check_id: str, symbol: str) -> float:
    """The nearest value of that symbol on which a check rests, from the public JSON."""
    steps = {step["id"]: step for step in result["steps"]}
    (check,) = (check for check in result["checks"] if check["id"] == check_id)
    layer = [check["demand_step"], check["limit_step"]]
    while layer:
        for name in layer:
            if steps[name]["symbol"] == symbol:
                return steps[name]["value"]
        layer = list(dict.fromkeys(parent for name in layer for parent in steps[name]["inputs"]))
    raise KeyError(symbol)


class Comparison:
    def __init__(self, other: str, tolerance: float) -> None:
        self.tolerance, self.differences = tolerance, []
        print(f"{'':36} {'taishin':>12} {other:>12} {'difference':>11}")

    def add(self, name: str, ours: float, theirs: float) -> None:
        difference = abs(ours / theirs - 1)
        self.differences.append(math.inf if math.isnan(difference) else difference)
        print(f"{name:36} {ours:12.5g} {theirs:12.5g} {ours / theirs - 1:+11.2%}")

    def finish(self) -> int:
        worst = max(self.differences)
        print(f"{CONCLUSION} {worst:.2%}; allowed {self.tolerance:.0%}")
        return int(worst > self.tolerance)
