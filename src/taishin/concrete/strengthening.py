"""What jackets, sheets and inserted bars add to a section's shear capacity and confinement."""

from __future__ import annotations

from taishin import terms
from taishin.axes import Axis
from taishin.calc import OWN, Basis, Source, Step, computed, default, given, minimum
from taishin.concrete.inputs import Callout, SectionInput
from taishin.concrete.materials import Materials
from taishin.concrete.shear_bars import ShearBarLegs, crosses_cracks, grade_of
from taishin.text import Text

RETROFIT = Source(Text("補強設計の慣用の方法", "usual practice in retrofit design"), Basis.UNCONFIRMED).clause()
INSERTED = Text("あと施工せん断補強筋", "post-installed shear bars")
_SHEET_SHARE = default(*terms.SHEET_EFFICIENCY, 0.6, RETROFIT)
_FORCE = Text("が部材軸 1 mm あたりに負担する力", ": force in a millimetre of the member's length")
_LEFT_OUT = Text(
    "補強の接合面、アンカー、接合部、通水断面とゲートへの影響は照査していない。",
    "A retrofit's interfaces, anchors and joints, and its effect on the waterway and the gate, are not verified.",
)
_CONTINUOUS = Text(
    "巻立ては戸溝の位置でも連続するものとして、水流方向のせん断耐力に算入した。その細部は別途設計する必要がある。",
    "A jacket or sheet is taken to run unbroken past the gate slots, and so carries shear along the flow. That detail needs a design of its own.",
)
_LIMITS = Text(
    "補強した断面は一体とし、既設のコンクリートの強度と、死荷重も負担するものとして計算した。鋼板とシートは曲げ耐力に、シートは横拘束に算入しない。",
    "A strengthened section acts as one, at the old concrete's strength, and also under the dead load. Plates and sheets add no flexural strength, and sheets no confinement.",
)


def bar_forces(
    name: Text, legs: ShearBarLegs, depth: Step, materials: Materials, efficiency: Step | None = None
) -> list[Step]:
    """Return the bars' force per mm of the member as a list of one, or of none where they lie too far apart."""
    if not crosses_cracks(legs, depth, materials.sheet):
        return []
    bar = legs.callout.bar
    steel = materials.steel(grade_of(bar, "SD345", legs.grade)).yield_stress
    area = given("A_w", Text("1 組の断面積", "area of one set"), "mm²", legs.count * bar.area, f"{legs.count:g}-{bar}")
    force = area * minimum(steel, 345) / given("s", Text("間隔", "spacing"), "mm", legs.spacing)
    return [computed("q_w", name + _FORCE, "N/mm", efficiency * force if efficiency else force, RETROFIT)]


def added_shear(section: SectionInput, axis: Axis, depth: Step, materials: Materials) -> list[Step]:
    """Return the force per mm of the member that each retrofit measure adds against shear along `axis`."""
    forces = []
    unbroken = axis is Axis.ACROSS or not section.slots
    if (jacket := section.jacket) and (unbroken or jacket.continuous):
        hoops = ShearBarLegs(Callout.parse(jacket.hoops), 2, jacket.steel)
        forces += bar_forces(Text("巻立て部の帯鉄筋", "hoops of the jacket"), hoops, depth, materials)
        if count := getattr(jacket.ties, axis):
            ties = ShearBarLegs(Callout.parse(jacket.ties.bars or jacket.hoops), count, jacket.steel)
            forces += bar_forces(Text("貫通する中間帯鉄筋", "through ties"), ties, depth, materials)
    if (plate := section.steel_jacket) and (unbroken or plate.continuous):
        force = 2 * plate.step("thickness", "t") * plate.step("yield_stress", "σ_y")
        forces.append(computed("q_j", Text("鋼板", "steel jacket") + _FORCE, "N/mm", force, RETROFIT))
    if (fibre := section.fibre_sheet) and (unbroken or fibre.continuous):
        stress = materials.sheet.adjustable("fibre_share", _SHEET_SHARE, most=1) * fibre.step("strength", "σ_f")
        force = 2 * fibre.step("layers", "n") * fibre.step("thickness", "t") * stress
        forces.append(computed("q_f", Text("繊維シート", "fibre sheet") + _FORCE, "N/mm", force, RETROFIT))
    if (bars := section.inserted_bars) and (count := getattr(bars, axis)):
        inserted = ShearBarLegs(Callout.parse(bars.bars), count, bars.steel)
        forces += bar_forces(INSERTED, inserted, depth, materials, bars.step("efficiency", "β"))
    if not unbroken and any(wrap and wrap.continuous for wrap in (jacket, plate, fibre)):
        materials.sheet.assume(_CONTINUOUS)
    if jacket or plate or fibre or bars:
        materials.sheet.assume(_LIMITS)
        materials.sheet.leave_out(_LEFT_OUT)
    return forces


def jacket_confinement(
    section: SectionInput, axis: Axis, width: Step, materials: Materials
) -> tuple[Step, Step] | None:
    """Return the volumetric ratio and the yield stress of a closed jacket, which then stands for the old hoops."""
    if (plate := section.steel_jacket) and (plate.continuous or not section.slots):
        ratio = minimum(4 * plate.step("thickness", "t") / width, 0.018)
        return computed(*terms.JACKET_CONFINING_RATIO, ratio, RETROFIT), plate.step("yield_stress", "σ_y")
    jacket = section.jacket
    if not jacket or (section.slots and not jacket.continuous):
        return None
    count = 0 if section.shape == "circle" else getattr(jacket.ties, axis)
    callouts = [Callout.parse(jacket.hoops)]
    if count and jacket.ties.bars:
        callouts.append(Callout.parse(jacket.ties.bars))
    area = given(*terms.AREA_OF_ONE_CONFINING_BAR, min(callout.bar.area for callout in callouts))
    spacing = given(*terms.SPACING_OF_CONFINING_BARS, max(callout.spacing or 0.0 for callout in callouts))
    length = computed(*terms.CONFINING_BAR_LENGTH, width / (count + 1), OWN)
    ratio = minimum(4 * area / (spacing * length), 0.018)
    return computed(*terms.JACKET_CONFINING_RATIO, ratio, RETROFIT), materials.steel(jacket.steel).yield_stress
