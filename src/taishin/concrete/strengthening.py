"""What jackets, sheets and inserted bars add to a section's shear capacity and confinement."""

from __future__ import annotations

from typing import TYPE_CHECKING

from taishin import terms
from taishin.axes import Axis
from taishin.calc import OWN, Basis, Source, Step, computed, default, given, minimum
from taishin.concrete.inputs import Callout, SectionInput
from taishin.concrete.shear_bars import ShearBarLegs, cross_a_crack, grade_of
from taishin.text import Text

if TYPE_CHECKING:
    from taishin.concrete.section import Materials

RETROFIT = Source(Text("補強設計の慣用の方法", "usual practice in retrofit design"), Basis.UNCONFIRMED).clause()
_SHEET_SHARE = default(*terms.SHEET_EFFICIENCY, 0.6, RETROFIT)
_FORCE = Text("が部材軸 1 mm あたりに負担する力", ": force in a millimetre of the member's length")
_LEFT_OUT = Text(
    "補強の接合面、アンカー、接合部、通水断面とゲートへの影響は照査していません。",
    "A retrofit's interfaces, anchors and joints, and its effect on the waterway and the gate, are not verified.",
)
_CONTINUOUS = Text(
    "巻立ては戸溝の位置でも連続する (continuous) ものとして、水流方向のせん断耐力に算入しました。その細部は別に設計してください。",
    "A jacket or sheet is taken to run unbroken past the gate slots (continuous), and so carries shear along the flow. Design that detail apart.",
)
_LIMITS = Text(
    "補強した断面は一体とし、既設のコンクリートの強度と、死荷重も負担するものとして計算しました。鋼板とシートは曲げ耐力に、シートは横拘束に算入しません。",
    "A strengthened section acts as one, at the old concrete's strength, and also under the dead load. Plates and sheets add no flexural strength, and sheets no confinement.",
)


def bar_forces(
    name: Text, legs: ShearBarLegs, depth: Step, stock: Materials, efficiency: Step | None = None
) -> list[Step]:
    """One force, or none where the bars lie too far apart to count."""
    if not cross_a_crack(legs, depth, stock.sheet):
        return []
    bar = legs.callout.bar
    steel = stock.steel(grade_of(bar, "SD345", legs.grade)).yield_stress
    area = given("A_w", Text("1 組の断面積", "area of one set"), "mm²", legs.count * bar.area, f"{legs.count:g}-{bar}")
    force = area * minimum(steel, 345) / given("s", Text("間隔", "spacing"), "mm", legs.spacing)
    return [computed("q_w", name + _FORCE, "N/mm", efficiency * force if efficiency else force, RETROFIT)]


def added_shear(section: SectionInput, axis: Axis, depth: Step, stock: Materials) -> list[Step]:
    found, jacket, plate, sheet, bars = (
        [],
        section.jacket,
        section.steel_jacket,
        section.fibre_sheet,
        section.inserted_bars,
    )
    unbroken = axis is Axis.ACROSS or not section.slots
    if jacket and (unbroken or jacket.continuous):
        hoops = ShearBarLegs(Callout.parse(jacket.hoops), 2, jacket.steel)
        found += bar_forces(Text("巻立て部の帯鉄筋", "hoops of the jacket"), hoops, depth, stock)
        if count := getattr(jacket.ties, axis):
            ties = ShearBarLegs(Callout.parse(jacket.ties.bars or jacket.hoops), count, jacket.steel)
            found += bar_forces(Text("貫通する中間帯鉄筋", "through ties"), ties, depth, stock)
    if plate and (unbroken or plate.continuous):
        force = 2 * plate.step("thickness", "t") * plate.step("yield_stress", "σ_y")
        found.append(computed("q_j", Text("鋼板", "steel jacket") + _FORCE, "N/mm", force, RETROFIT))
    if sheet and (unbroken or sheet.continuous):
        stress = stock.sheet.adjustable("fibre_share", _SHEET_SHARE, most=1) * sheet.step("strength", "σ_f")
        force = 2 * sheet.step("layers", "n") * sheet.step("thickness", "t") * stress
        found.append(computed("q_f", Text("繊維シート", "fibre sheet") + _FORCE, "N/mm", force, RETROFIT))
    if bars and (count := getattr(bars, axis)):
        inserted = ShearBarLegs(Callout.parse(bars.bars), count, bars.steel)
        found += bar_forces(INSERTED, inserted, depth, stock, bars.step("efficiency", "β"))
    if not unbroken and any(wrap and wrap.continuous for wrap in (jacket, plate, sheet)):
        stock.sheet.assume(_CONTINUOUS)
    if jacket or plate or sheet or bars:
        stock.sheet.assume(_LIMITS)
        stock.sheet.leave_out(_LEFT_OUT)
    return found


INSERTED = Text("あと施工せん断補強筋", "post-installed shear bars")


def confining(section: SectionInput, axis: Axis, width: Step, stock: Materials) -> tuple[Step, Step] | None:
    """The volumetric ratio and the yield stress of a jacket that closes round the section, which then stands for the old hoops."""
    jacket, plate, title = (
        section.jacket,
        section.steel_jacket,
        Text("巻立てによる横拘束筋の体積比", "volumetric ratio of the confining jacket"),
    )
    if plate and (plate.continuous or not section.slots):
        return computed(
            "ρ_s", title, "", minimum(4 * plate.step("thickness", "t") / width, 0.018), RETROFIT
        ), plate.step("yield_stress", "σ_y")
    if not jacket or (section.slots and not jacket.continuous):
        return None
    count = 0 if section.shape == "circle" else getattr(jacket.ties, axis)
    bars = [Callout.parse(jacket.hoops), *([Callout.parse(jacket.ties.bars)] if count and jacket.ties.bars else [])]
    area = given(*terms.AREA_OF_ONE_CONFINING_BAR, min(one.bar.area for one in bars))
    spacing = given(*terms.SPACING_OF_CONFINING_BARS, max(one.spacing or 0.0 for one in bars))
    length = computed(*terms.CONFINING_BAR_LENGTH, width / (count + 1), OWN)
    return computed("ρ_s", title, "", minimum(4 * area / (spacing * length), 0.018), RETROFIT), stock.steel(
        jacket.steel
    ).yield_stress
