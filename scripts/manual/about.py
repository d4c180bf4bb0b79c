"""What each kind's page says before its keys, and the Japanese names of blocks that their first key would name badly."""

from taishin.text import Text, join


def _link(ja: str, en: str, page: str) -> Text:
    return Text(f"[{ja}](../{page})", f"[{en}](../{page})")


_PIERS = _link("門柱・堰柱", "piers", "piers.md")
_FOUNDATIONS = _link("基礎", "foundations", "foundations.md")
_GATES = _link("ゲート", "gates", "gates.md")
_LEVEES = _link("堤防・特殊堤", "levees", "levees.md")
_BURIED = _link("暗渠・揚排水機場・パイプライン", "buried structures", "buried.md")
_FARM = _link("擁壁・開水路・ファームポンド", "walls and ponds", "farm.md")
_MAFF = Text(
    "[農林水産省の基準](../kinds.md#農林水産省の基準による場合)",
    "[MAFF's standards](../kinds.md#under-maffs-standards)",
)


def _about(ja: str, en: str, *pages: Text) -> Text:
    return Text(f"{ja}照査方法と制限: ", f"{en} Methods and limits: ") + join(pages) + Text("。", ".")


ABOUT = {
    "sluice-gate": _about(
        "門柱、堰柱、基礎、床版、ゲートを照査します。`gate_share` を指定しなければ、中央堰柱は扉体 1 枚分、端堰柱はその半分を受け持ちます。",
        "Posts, piers, foundations, slabs and the gate. A middle pier carries one leaf and an end pier half, unless it gives `gate_share`.",
        _PIERS, _FOUNDATIONS, _GATES,
    ),
    "weir": _about(
        "水門と同様に照査します。ゲートは径間ごとに与え、`between` に挙げた堰柱が半分ずつ受け持ちます。",
        "As a sluice gate, with a gate for each span, half carried by each pier named under `between`.",
        _PIERS, _FOUNDATIONS, _GATES, _link("固定堰", "fixed weirs", "weir-bodies.md"),
    ),
    "sluiceway": _about(
        "門柱とゲート、および堤防の変形を受ける函渠と継手を照査します。",
        "Posts and gate, and the barrel and its joints under the levee's deformation.",
        _link("樋門", "sluiceways", "sluiceways.md"), _LEVEES,
    ),
    "levee": _about("液状化後の天端高を照査します。", "The crest's height after liquefaction.", _LEVEES),
    "floodwall": _about("躯体、基礎、目地を照査します。", "The wall, its foundation and its joints.", _LEVEES, _FOUNDATIONS),
    "sheet-pile-wall": _about(
        "矢板の応力度と変位を、土水圧による方法と変形解析で照査します。",
        "The piles' stress and displacement, by pressures and by the deformation analysis.",
        _LEVEES,
    ),
    "pump-station": _about("2 方向の骨組と基礎を照査します。", "The frame in both directions, and its foundation.", _BURIED),
    "headworks": _about(
        "重要度区分に応じて堰と同様に照査し、付帯する壁も照査します。",
        "As a weir, by class of importance, with its walls.",
        _MAFF, _PIERS, _FOUNDATIONS,
    ),
    "bridge-pier": _about(
        "農道橋、水路橋、水管橋の橋脚とその基礎を照査します。",
        "The pier of a farm road bridge, an aqueduct or a pipe bridge, and its foundation.",
        _MAFF, _PIERS, _FOUNDATIONS,
    ),
    "pile-foundation": _about(
        "与えた作用力に対して、杭群と床版を照査します。", "A pile group and its slab under given loads.", _MAFF, _FOUNDATIONS
    ),
    "retaining-wall": _about("安定と、たて壁、つま先版、かかと版を照査します。", "Stability, and the stem, toe and heel.", _FARM),
    "open-channel": _about(
        "フルームの側壁と底版、滑動、浮上りを照査します。", "A flume's walls and base, its sliding and its uplift.", _FARM
    ),
    "farm-pond-pc": _about(
        "PC タンクの側壁、下端、スロッシング、安定を照査します。",
        "A prestressed tank's wall, foot, sloshing and stability.",
        _FARM,
    ),
    "farm-pond-rc": _about("片持ち式の側壁を、満水時と空虚時について照査します。", "A cantilever wall, full and empty.", _FARM),
    "reservoir": _about(
        "上下流の斜面の円弧すべりと、AA 種では天端の沈下を照査します。",
        "Slip circles on both slopes, and in class AA the crest's settlement.",
        _link("ため池", "reservoirs", "reservoirs.md"),
    ),
    "pipeline": _about("路線に沿って、管体、継手、浮上りを照査します。", "Pipes, joints and uplift along a route.", _BURIED),
    "box-culvert": _about("横断面、継手、浮上りを照査します。", "The cross-section, the joints and uplift.", _BURIED),
}  # fmt: skip

BLOCK_NAMES = {
    "Project": "業務", "BoringRow": "ボーリングの行", "Below": "孔底より下の地盤", "Fill": "盛土・埋戻し土", "Ties": "中間帯鉄筋",
    "Wave": "地表の波形", "ShaftSegment": "堰柱の区間", "BarLayer": "鉄筋の段", "Load": "上載物", "PierBackfill": "堰柱の背面土",
    "Foundation": "床版と基礎", "PileSection": "杭の断面", "Slab": "床版", "SlabBars": "床版の配筋", "SpacedLayer": "等間隔の鉄筋の段",
    "SlabStirrups": "床版のせん断補強筋", "InsertedStirrups": "床版のあと施工せん断補強筋", "GivenSprings": "地盤ばね",
    "JoiningMember": "堰柱をつなぐ部材", "GateMemberForces": "ゲートの部材の断面力", "WeirWater": "固定堰の水位",
    "BaseFoundation": "底面の基礎", "LeveeLayer": "堤防の土層", "CrossMemberBars": "函体の部材の配筋", "BreastWall": "片側の胸壁",
    "Reinforcement": "鉄筋", "RetainedEarth": "胸壁の背面土", "Cantilever": "特殊堤の躯体", "SheetPileGround": "矢板の横断面",
    "Frame": "1 方向の骨組", "FoundationSupport": "機場の基礎", "Wall": "頭首工の壁", "WallShape": "壁の形状", "WallBars": "壁の配筋",
    "FlumeWall": "フルームの側壁", "Anchors": "耐震アンカー", "HoopBand": "円周方向の PC 鋼材", "ShearStrength": "全応力の強度",
    "DamDimensions": "ため池の堤体の寸法", "DamLayer": "ため池の土層", "Water": "ため池の水位", "RouteSegment": "路線の区間",
    "Plate": "頂版・側壁・底版", "PipeJoint": "管の継手", "BarrelJoint": "函渠の継手", "CulvertBox": "暗渠の函体",
}  # fmt: skip
