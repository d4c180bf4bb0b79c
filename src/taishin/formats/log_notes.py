"""The doubts about a log, in the same words whichever kind of file it came in."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from taishin.ground.boring import PenetrationTest, Stratum
from taishin.text import Text

NO_COLLAR = Text("孔口標高の記録がない。", "The collar's elevation is not logged.")
NO_WATER = Text("使える孔内水位の記録がない。", "The log has no usable water level.")
LOGGED_TWICE = Text(
    "同じ深度の試験が重複している。小さい方のN値を用いた。", "The test is logged twice; the lower N is used."
)


def lower_of(first: PenetrationTest, second: PenetrationTest) -> PenetrationTest:
    """Return the test with the lower N. A known N comes before an unknown one."""
    return min(first, second, key=lambda test: (test.n is None, test.n or 0.0))


def on_tests(doubts: Iterable[tuple[float, Text | None]]) -> list[Text]:
    """One note for each doubt, with the depths of the tests that raised it."""
    depths: dict[Text, list[str]] = {}
    for depth, doubt in doubts:
        if doubt:
            depths.setdefault(doubt, []).append(f"{depth:.2f}")
    return [f"SPT {', '.join(own)} m: " + doubt for doubt, own in depths.items()]


def on_extent(strata: Sequence[Stratum], tests: Sequence[PenetrationTest]) -> list[Text]:
    """Note a log that has no tests, or tests under its last layer."""
    if not tests:
        return [Text("標準貫入試験の記録がない。", "The log has no standard penetration test.")]
    end = strata[-1].bottom
    deeper = Text(
        f"最下層の下端 {end:g} m より深い試験は、最下層のものとして扱う。",
        f"Tests below the last layer's bottom, {end:g} m, are taken to belong to that layer.",
    )
    return [deeper] if tests[-1].evaluated_at > end else []


def on_void(stratum: Stratum) -> Text:
    """Say how a void is taken."""
    return Text(
        f"深度 {stratum.bottom:g} m までの「{stratum.name}」は空洞である。緩い砂（試験がなければ N = 0）として扱うが、陥没は照査しない。",
        f"'{stratum.name}', down to {stratum.bottom:g} m, is a void. It is taken as loose sand, with N = 0 if it has no test; its collapse is not verified.",
    )


def on_datum(remarks: Iterable[str]) -> list[Text]:
    """Quote any remark that says the elevations are on a temporary or unknown benchmark."""
    remark = next((text for text in remarks if re.search("(標高|基準).{0,12}(不明|仮)|仮(BM|ベンチ)|KBM", text)), "")[
        :80
    ]
    note = Text(f"標高の基準に注意を要する: 「{remark}」", f"Mind the datum of the elevation: '{remark}'")
    return [note] if remark else []
