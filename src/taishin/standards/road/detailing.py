"""What old detailing leaves of a hinge's ductility.

The ultimate displacement of H14 V presumes deformed main bars that are not spliced in the hinge, inside close, hooked
hoops. Its formula does not see their absence: under a light axial force the neutral axis lies near the compression bars,
so that φu is large whatever the concrete's strain. No standard at hand gives a limit for other detailing; these are ours.
"""

from __future__ import annotations

from enum import StrEnum

from taishin.calc import OWN, Expr, Step, default, formula, minimum
from taishin.standards.road import H24_IV
from taishin.text import Text

WIDEST_CONFINING_SPACING = 300.0
"""Hoops further apart than this, in mm, do not keep the main bars from buckling."""


class DetailingFlaw(StrEnum):
    """A hinge falls short in this way of the detailing (構造細目) that its ductility presumes."""

    UNCONFINED = "unconfined"
    ROUND_BARS = "round-bars"
    LAP_SPLICE = "lap-splice"

    @property
    def label(self) -> Text:
        return _LABELS[self]

    @property
    def ultimate_ductility(self) -> Step:
        """This is the most that δu/δy is taken to be."""
        title = Text("終局塑性率の上限（{flaw}）", "greatest ultimate ductility ({flaw})").format(flaw=self.label)
        return default("μ_u", title, "", 2.0 if self is DetailingFlaw.LAP_SPLICE else 4.0, OWN)


_LABELS = {
    DetailingFlaw.UNCONFINED: Text("フック付きで間隔 300 mm 以下の帯鉄筋がない", "no hooked hoops within 300 mm"),
    DetailingFlaw.ROUND_BARS: Text("軸方向鉄筋が丸鋼", "round main bars"),
    DetailingFlaw.LAP_SPLICE: Text("塑性ヒンジ部に重ね継手がある", "lap splices in the hinge"),
}


@formula("μ_a,d", Text("構造細目による許容塑性率の上限", "allowable ductility that the detailing permits"), "", OWN)
def detailed_ductility(ultimate: Step, alpha: Step) -> Expr:
    """This is the guideline's μa, with δu/δy at its cap."""
    return 1 + (ultimate - 1) / alpha


@formula("l_a", Text("必要な重ね継手長", "length that a lap needs"), "mm", H24_IV.clause())
def lap_length(allowable: Step, increase: Step, bond: Step, diameter: Step, deformed: bool) -> Expr:
    """`allowable` has the seismic `increase`, which the formula leaves out. Round bars bond half as well."""
    return allowable / increase * diameter / ((4 if deformed else 2) * bond)


@formula("c_l", Text("重ね継手長の不足による低減係数", "reduction for a short lap"), "", OWN)
def lap_share(length: Step, needed: Step) -> Expr:
    return minimum(length / needed, 1)
