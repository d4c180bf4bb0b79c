"""The strata of a cross-section: those that the user lists, and under them all that the borings log."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from taishin.errors import refusal, within
from taishin.site import Site
from taishin.site.contradictions import SEVERAL_TIMES, distrusts_given_value
from taishin.structures.levee.analysis.soils import SectionBoring, SectionSoil, given_material
from taishin.structures.levee.analysis.terrain import TOUCHING, SurfaceLine, Terrain
from taishin.structures.levee.inputs import LeveeLayerInput
from taishin.text import Text, as_text

_DEEPEST = 30.0
"""m below the lowest ground, where the borings go deeper still."""
_THINNEST = 0.1
_TELLING = 2.0
"""m of much looser soil in a boring that put a listed layer's N in question; or half of the layer."""
Source = tuple[SectionBoring, float, float]


@dataclass(frozen=True, eq=False)
class SectionStratum:
    top: SurfaceLine
    bottom: SurfaceLine
    sources: Sequence[Source]
    """The borings that cross it, each with its top and bottom there. They are stretched to its thickness elsewhere."""
    own: SectionSoil | None = None


def strata_of(
    field: str, layers: Sequence[LeveeLayerInput], terrain: Terrain, logs: Sequence[SectionBoring], site: Site
) -> list[SectionStratum]:
    """From the top. The first of `logs` is the site's."""
    ground = terrain.base.z
    if not layers:
        return _logged(
            SurfaceLine.of(float(max(ground.max(), *(log.top for log in logs)))), ground.min() - _DEEPEST, logs
        )
    strata, top = [], SurfaceLine.of(float(ground.max())) if terrain.cut else terrain.base
    for index, layer in enumerate(layers):
        with within(f"layers.{index}"):
            strata.append(_listed(f"{field}.layers.{index}", layer, top, index == 0, logs, site))
        top = strata[-1].bottom
    return [*strata, *_logged(top, ground.min() - _DEEPEST, logs)]


def _logged(top: SurfaceLine, deepest: float, logs: Sequence[SectionBoring]) -> list[SectionStratum]:
    """Each depth is told by the borings that reach it, and below all of them by what is guessed under the site's."""
    ends = sorted({max(log.explored, deepest) for log in logs}, reverse=True)
    steps = [(end, [log for log in logs if log.explored <= end]) for end in ends]
    steps.append((max(logs[0].bottoms[-1], deepest), [logs[0]]))
    strata = []
    for level, reaching in steps:
        sources = [(log, float(top(log.x)), level) for log in reaching if top(log.x) - level > _THINNEST]
        if sources:
            strata.append(SectionStratum(top, top.at_most(float(level)), sources))
            top = strata[-1].bottom
    return strata


def _listed(
    field: str, layer: LeveeLayerInput, top: SurfaceLine, is_first: bool, logs: Sequence[SectionBoring], site: Site
) -> SectionStratum:
    bottom = SurfaceLine.of(layer.bottom)
    _refuse_misfit(layer, top, bottom, first=is_first)
    spans = ((log, min(float(top(log.x)), log.top), max(float(bottom(log.x)), log.bottoms[-1])) for log in logs)
    sources = [span for span in spans if span[1] - span[2] > _THINNEST]
    if layer.soil and not _is_distrusted(field, layer, sources, site):
        return SectionStratum(
            top, bottom, [], given_material(site, field, as_text(layer.name), layer.soil, layer.N or 0.0, layer)
        )
    if not sources:
        raise refusal(
            Text(
                f"土層「{layer.name}」を通るボーリングがありません。",
                f"No boring passes through the layer '{layer.name}'.",
            ),
            Text(
                "この層に soil と N を指定するか、ボーリングの位置を確認してください。",
                "Give the layer its soil and N, or check the borings' positions.",
            ),
        )
    return SectionStratum(top, bottom, sources)


def _is_distrusted(field: str, layer: LeveeLayerInput, sources: Sequence[Source], site: Site) -> bool:
    given = layer.N or 0.0
    for log, high, low in () if layer.reason else sources:
        slices = log.slices(high, max(low, log.explored))
        loose = [(one.n.value, span) for one, span in slices if SEVERAL_TIMES * max(one.n.value, 2.0) < given]
        thickness = sum(span for _, span in loose)
        if loose and thickness >= min(_TELLING, (high - low) / 2):
            mean = sum(n * span for n, span in loose) / thickness
            return distrusts_given_value(site.sheet, f"{field}.reason", f"{field}.N", "", given, mean)
    return False


def _refuse_misfit(layer: LeveeLayerInput, top: SurfaceLine, bottom: SurfaceLine, first: bool) -> None:
    """The first layer may be cut into by the surface."""
    faults = [
        (
            "bottom",
            bottom.most_above(top),
            Text("下面が上の層の下面と交差しています", "its bottom crosses that of the layer above"),
        )
    ] * (not first)
    if layer.top is not None:
        own = SurfaceLine.of(layer.top)
        faults.append(
            ("top", top.most_above(own), Text("上の層との間にすき間があります", "a gap parts it from what lies above"))
        )
        faults += [("top", own.most_above(top), Text("上の層と重なっています", "it overlaps the layer above"))] * (
            not first
        )
    for field, (where, excess), what in faults:
        if excess > TOUCHING:
            raise refusal(
                Text(
                    f"土層「{layer.name}」は x = {where:g} で{what.ja}（{excess:.2f} m）。",
                    f"Layer '{layer.name}': at x = {where:g}, {what.en} by {excess:.2f} m.",
                ),
                Text(
                    "層がなくなる区間では上下の線を一致させてください。top は省略できます。",
                    "Where a layer pinches out, let the two lines coincide. Its top may be left out.",
                ),
                field,
            )
