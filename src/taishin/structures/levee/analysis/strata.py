"""The strata of a cross-section: those that the user lists, and under them all that the borings log."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from taishin.errors import refusal, within
from taishin.site import Site
from taishin.site.contradictions import SEVERAL_TIMES, distrusts_given_value
from taishin.structures.levee.analysis.soils import SectionBoring, SectionSoil, given_soil
from taishin.structures.levee.analysis.terrain import TOUCHING, SurfaceLine, Terrain
from taishin.structures.levee.inputs import LeveeLayerInput
from taishin.text import Text, as_text, keyed

_MODEL_DEPTH = 30.0
"""The section ends this many metres below the lowest ground, even where the borings go deeper."""
_THINNEST = 0.1
_LOOSE_THICKNESS = 2.0
"""This many metres of much looser soil in a boring, or half of the layer, put a listed layer's N in question."""
_CROSSES = Text("下面が上の層の下面と交差しています", "its bottom crosses that of the layer above")
_GAP = Text("上の層との間にすき間があります", "a gap parts it from what lies above")
_OVERLAPS = Text("上の層と重なっています", "it overlaps the layer above")
BoringSpan = tuple[SectionBoring, float, float]
"""A boring, with the elevations at which it enters and leaves a stratum."""


@dataclass(frozen=True, eq=False)
class SectionStratum:
    """The ground between two lines, which is either one given soil or the slices of the nearest boring."""

    top: SurfaceLine
    bottom: SurfaceLine
    spans: Sequence[BoringSpan]
    """The borings that cross it. Away from a boring, its slices are stretched to the stratum's thickness."""
    soil: SectionSoil | None = None


def strata_of(
    field: str, layers: Sequence[LeveeLayerInput], terrain: Terrain, borings: Sequence[SectionBoring], site: Site
) -> list[SectionStratum]:
    """Return the strata from the top down. The first of `borings` is the site's."""
    ground = float(terrain.base.z.max())
    deepest = terrain.base.z.min() - _MODEL_DEPTH
    if not layers:
        return _logged_strata(SurfaceLine.of(max(ground, *(boring.top for boring in borings))), deepest, borings)
    strata = []
    top = SurfaceLine.of(ground) if terrain.is_cut else terrain.base
    for index, layer in enumerate(layers):
        with within(f"layers.{index}"):
            _refuse_misfit(layer, top, is_first=index == 0)
            strata.append(_listed_stratum(f"{field}.layers.{index}", layer, top, borings, site))
        top = strata[-1].bottom
    return [*strata, *_logged_strata(top, deepest, borings)]


def _logged_strata(top: SurfaceLine, deepest: float, borings: Sequence[SectionBoring]) -> list[SectionStratum]:
    """Each depth is told by the borings that reach it, and below all of them by what is guessed under the site's."""
    ends = sorted({max(boring.explored, deepest) for boring in borings}, reverse=True)
    reaches = [(end, [boring for boring in borings if boring.explored <= end]) for end in ends]
    reaches.append((max(borings[0].bottoms[-1], deepest), [borings[0]]))
    strata = []
    for level, reaching in reaches:
        spans = [(boring, float(top(boring.x)), level) for boring in reaching if top(boring.x) - level > _THINNEST]
        if spans:
            strata.append(SectionStratum(top, top.at_most(float(level)), spans))
            top = strata[-1].bottom
    return strata


def _listed_stratum(
    field: str, layer: LeveeLayerInput, top: SurfaceLine, borings: Sequence[SectionBoring], site: Site
) -> SectionStratum:
    bottom = SurfaceLine.of(layer.bottom)
    spans = [(b, min(float(top(b.x)), b.top), max(float(bottom(b.x)), b.bottoms[-1])) for b in borings]
    spans = [(boring, high, low) for boring, high, low in spans if high - low > _THINNEST]
    if layer.soil and (layer.reason or not _is_distrusted(field, layer.name, layer.N or 0.0, spans, site)):
        soil = given_soil(site, field, as_text(layer.name), layer.soil, layer.N or 0.0, layer)
        return SectionStratum(top, bottom, [], soil)
    if not spans:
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
    return SectionStratum(top, bottom, spans)


def _is_distrusted(field: str, name: str, given_n: float, spans: Sequence[BoringSpan], site: Site) -> bool:
    """Tell whether this scenario sets a layer's N aside, because a boring found far looser soil there."""
    for boring, high, low in spans:
        slices = boring.slices(high, max(low, boring.explored))
        loose = [(soil.n.value, span) for soil, span in slices if SEVERAL_TIMES * max(soil.n.value, 2.0) < given_n]
        thickness = sum(span for _, span in loose)
        if loose and thickness >= min(_LOOSE_THICKNESS, (high - low) / 2):
            mean = sum(n * span for n, span in loose) / thickness
            quantity = keyed(f"{field}.N", Text(f"土層「{name}」のN値", f"N of the layer '{name}'"))
            return distrusts_given_value(site.sheet, f"{field}.reason", quantity, "", given_n, mean)
    return False


def _refuse_misfit(layer: LeveeLayerInput, above: SurfaceLine, is_first: bool) -> None:
    """Refuse a layer that does not follow the line above it. The surface may cut into the first layer."""

    def keep_below(lower: SurfaceLine, upper: SurfaceLine, fault: Text, field: str) -> None:
        where, excess = lower.most_above(upper)
        if excess > TOUCHING:
            raise refusal(
                Text(
                    f"土層「{layer.name}」は x = {where:g} で{fault.ja}（{excess:.2f} m）。",
                    f"Layer '{layer.name}': at x = {where:g}, {fault.en} by {excess:.2f} m.",
                ),
                Text(
                    "層がなくなる区間では上下の線を一致させてください。top は省略できます。",
                    "Where a layer pinches out, let the two lines coincide. Its top may be left out.",
                ),
                field,
            )

    if not is_first:
        keep_below(SurfaceLine.of(layer.bottom), above, _CROSSES, "bottom")
    if layer.top is not None:
        keep_below(above, SurfaceLine.of(layer.top), _GAP, "top")
        if not is_first:
            keep_below(SurfaceLine.of(layer.top), above, _OVERLAPS, "top")
