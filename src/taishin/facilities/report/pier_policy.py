"""The design policy (設計方針) of facilities that are made of piers, by the methods that the run really used."""

from __future__ import annotations

from taishin.calc import Decision, Motion
from taishin.standards.irrigation import Importance
from taishin.standards.river import Performance
from taishin.structures.pier.checks.results import PierResults
from taishin.text import Text, join

_RIVER = Text(
    "レベル1地震動に対して耐震性能1を、レベル2-1地震動とレベル2-2地震動に対して{performance}を確保する。",
    "Seismic performance 1 is required under the Level 1 motion, and {performance} under Levels 2-1 and 2-2.",
)
_BY_CLASS = Text(
    "重要度区分は {name} 種であり、{motions}に対して照査する。",
    "Its class of importance is {name}, and it is verified for {motions}.",
)
_LEVEL1 = Text(
    "レベル1地震動に対しては、{members}の断面力を{method}で求め、応力度が地震時の割増しを考慮した許容応力度（道路橋示方書の値）以下であることを照査する。",
    "At Level 1 the forces in the {members} are found by {method}, and the stresses are set against the road bridge specification's seismic allowables.",
)
_COEFFICIENT = Text("震度法", "the seismic coefficient method")
_SPECTRUM = Text("応答スペクトル法", "the response spectrum method")
_PUSHOVER = Text(
    "レベル2地震動に対しては、地震時保有水平耐力法により、慣性力を地震時保有水平耐力と比べ、残留変位を求める。",
    "At Level 2 the ductility method sets the inertia against the lateral capacity, and gives the residual displacement.",
)
_HISTORY = Text(
    "{places}は、レベル2地震動に対して非線形時刻歴応答解析を行い、応答塑性率、せん断力と残留変位を照査する。",
    "At Level 2 a nonlinear time history verifies ductility, shear and residual displacement in: {places}.",
)
_PLAIN = Text(
    "無筋の躯体には塑性化を見込まず、打継目での転倒と滑動も照査する。",
    " Plain concrete is allowed no ductility, and is also verified against overturning and sliding at its joints.",
)
_GATES = Text(
    "ゲートは、躯体の応答に相当する水平震度による応力度を許容応力度と比べる。",
    "A gate's stresses, under the coefficient of its piers' response, are set against their allowables.",
)
_GATES_BY_RESIDUAL = Text(
    "別途の解析による残留変位が示された地震動では、これを許容値と比べる。",
    " Where another analysis gives its residual displacement, that is set against its limit instead.",
)
_FOUNDATIONS = Text(
    "基礎は躯体から伝わる力に対して照査する。液状化は FL により地震動ごとに判定し、液状化すると判定した土層は土質定数を低減する。",
    "Foundations are verified for what the piers pass down. Liquefaction is judged by FL for each motion, and ground that liquefies has its constants reduced.",
)
JOINED_FRAME = Text(
    "水流直角方向は、堰柱、床版とこれらをつなぐ部材を一体のラーメンとして照査する。",
    "Across the flow, the piers, the slab and what joins them are verified as one frame.",
)


def river_performance(performance: Decision[Performance]) -> Text:
    """Say which performance the river guideline requires under which motions."""
    return _RIVER.format(performance=performance.outcome.label)


def class_and_motions(importance: Importance, motions: tuple[Motion, ...]) -> Text:
    """Say which class of importance a land improvement facility has, and for which motions it is verified."""
    return _BY_CLASS.format(name=str(importance), motions=join(motion.label for motion in motions))


def pier_methods(results: PierResults) -> list[Text]:
    """Say how the members, the gates and the foundations were verified."""
    directions = results.every_direction
    if not directions:
        return []
    members = dict.fromkeys(s.part.label(d.model.pier.names) for d in directions for s in d.model.stations)
    methods = dict.fromkeys(_SPECTRUM if case.spectral else _COEFFICIENT for d in directions for case in d.level1)
    method = join(methods or [_COEFFICIENT], Text("または", " or "))
    level1 = _LEVEL1.format(members=join(members), method=method)
    sentences = [level1 + _PLAIN if any(d.model.has_plain_body for d in directions) else level1]
    if any(d.level2 and d.by_pushover and d.model.yielding_parts for d in directions):
        sentences.append(_PUSHOVER)
    if dynamic := dict.fromkeys(direction.heading for direction in directions if direction.by_history):
        sentences.append(_HISTORY.format(places=join(dynamic)))
    if results.gates:
        sentences.append(_GATES + _GATES_BY_RESIDUAL if any(gate.given.residual for gate in results.gates) else _GATES)
    return [*sentences, _FOUNDATIONS] if results.foundations else sentences
