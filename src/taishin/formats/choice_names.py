"""The fixed words of a case file, as a report prints them."""

from __future__ import annotations

from taishin.formats.vocabulary import JAPANESE
from taishin.text import Text

_NAMES = {
    "true": ("はい", "yes"), "false": ("いいえ", "no"),
    "river-r2": ("令和2年版の河川指針", "the river guideline of 2020 (R2)"),
    "river-h24": ("平成24年版の河川指針", "the river guideline of 2012 (H24)"),
    "land-improvement": ("土地改良指針", "the land improvement guideline"), "headworks": ("頭首工基準", "the headworks standard"),
    "L1": ("レベル1地震動", "Level 1"), "L2": ("レベル2地震動", "Level 2"), "never": ("液状化しない", "never"),
    "L2-1": ("レベル2-1地震動", "Level 2-1"), "L2-2": ("レベル2-2地震動", "Level 2-2"),
    "ordinary": ("常時", "ordinary"), "seismic": ("地震時", "seismic"),
    "surface": ("地表", "surface"), "borehole": ("地中", "borehole"), "outcrop": ("露頭 (2E)", "outcrop (2E)"), "within": ("地中 (E+F)", "within (E+F)"),
    "components": ("成分ごとの列", "a column to each component"), "consecutive": ("連続する値", "consecutive values"),
    "standard": ("地域別補正係数を乗じる", "times the regional factor"), "matched": ("設計スペクトルに合わせる", "matched to the design spectrum"),
    "as-is": ("そのまま用いる", "as it is"), "butt": ("定着なし", "not anchored"), "stated": ("耐力を直接与える", "of a stated capacity"),
    "water": ("水", "water"), "none": ("なし", "none"), "rigid": ("剛結", "rigid"), "pinned": ("ピン結合", "pinned"),
    "type-1": ("タイプⅠ", "Type I"), "type-2": ("タイプⅡ", "Type II"), "lost": ("考慮しない", "lost"), "kept": ("考慮する", "kept"),
    "each": ("両面に作用", "on each face"), "once": ("片面分を作用", "once"), "back": ("背面側", "the back"),
    "pressures": ("土水圧による方法", "by pressures"), "deformation": ("変形解析", "by deformation analysis"),
    "seismic-coefficient": ("震度法", "seismic coefficient method"), "response-displacement": ("応答変位法", "response displacement method"),
    "response-acceleration": ("応答震度法", "response acceleration method"),
    "intake": ("取入口", "intake"), "fishway": ("魚道", "fishway"), "settling-basin": ("沈砂池", "settling basin"), "revetment": ("護岸", "revetment"),
    "farm-road": ("農道橋", "farm road bridge"), "aqueduct": ("水路橋", "aqueduct"), "pipe-bridge": ("水管橋", "pipe bridge"),
    "gravity": ("重力式", "gravity"), "leaning": ("もたれ式", "leaning"), "inverted-T": ("逆T式", "inverted T"),
    "limit-state": ("限界状態設計法", "limit states"), "allowable-stress": ("許容応力度法", "allowable stresses"),
    "homogeneous": ("均一型", "homogeneous"), "zoned": ("ゾーン型", "zoned"), "full": ("常時満水位", "full water"), "flood": ("設計洪水位", "flood"),
}  # fmt: skip
_IN_ONE_FIELD = {("filling", "sand"): Text("砂", "sand"), ("type", "L"): Text("L型", "L-shaped")}


def choice_name(choice: str, field: str = "") -> Text:
    """Name a fixed word. One that is a designation, as SD345 is, stays as it is."""
    if choice in _NAMES:
        return Text(*_NAMES[choice])
    return _IN_ONE_FIELD.get((field, choice)) or Text(JAPANESE.get(choice, choice), choice.replace("-", " "))
