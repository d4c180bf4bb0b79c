"""What a fixed weir (固定堰) is verified with. The texts at hand have no clause on it, so these are recalled practice."""

from __future__ import annotations

from taishin.calc import OWN, Basis, Expr, Ref, Step, default, formula, maximum
from taishin.standards.irrigation import HEADWORKS
from taishin.standards.river import RiverEdition
from taishin.text import Text

PRACTICE = Ref(Text("固定堰の慣用の安定計算", "usual stability calculation of a fixed weir"), Basis.UNCONFIRMED)
SEDIMENT_COEFFICIENT = default("C_e", Text("堆砂圧係数", "coefficient of sediment pressure"), "", 0.5, PRACTICE)
UPLIFT_COEFFICIENT = default("μ_u", Text("揚圧力係数", "uplift coefficient"), "", 1.0, PRACTICE)


@formula("K_e", Text("地震時の堆砂圧係数", "coefficient of sediment pressure in an earthquake"), "", OWN)
def seismic_sediment_coefficient(active: Step, ordinary: Step) -> Expr:
    """The active coefficient is not let fall below the ordinary one, which is near that at rest."""
    return maximum(active, ordinary)


def why_no_level2(edition: RiverEdition) -> Text:
    """Say which clause leaves a fixed weir out of the verification at Level 2."""
    if edition.id == HEADWORKS.id:
        return Text(
            "頭首工基準 表-12.7-3 がレベル2地震動の照査を求めるのは堰柱とその基礎で、固定堰は含まれない。",
            "Table 12.7-3 of the headworks standard asks for Level 2 of the piers and their foundations, and not of a fixed weir.",
        )
    clause = {"river-r2": "6.1(3)", "river-h24": "Ⅳ 4.1(3)"}[edition.id]
    return Text(
        "指針 {clause} がレベル2地震動の照査を定めるのは門柱・堰柱、その基礎、ゲート、函渠で、固定堰の規定はない。",
        "Clause {clause} of the guideline verifies posts, piers, their foundations, gates and barrels at Level 2, and has no rule for a fixed weir.",
    ).format(clause=clause)
