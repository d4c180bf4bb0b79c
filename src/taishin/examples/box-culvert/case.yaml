# 道路の下を通る 2 連の暗渠（架空）。
# An invented culvert of two cells, under a road.
format: 1
kind: box-culvert
name: 例幹線水路 第3号暗渠
standard: land-improvement
importance: A                 # A: レベル1と2、B: レベル1、C: 耐震設計なし / A: Levels 1 and 2; B: Level 1; C: none

site:
  place: 茨城県土浦市
  boring: boring.csv

concrete: 24
steel: SD345

box:
  cells: [3.0, 3.0]           # 内空幅 (m) / inside widths
  height: 2.5
  cover: 4.0
  block: 10.0                 # 継手の間隔 / between joints
  top_haunch: 200
  water_depth: 2.0

sections:                     # cover は鉄筋中心まで。端部だけ異なる配筋は ends / cover is to the bar centres; ends takes other bars near the joints
  top:
    name: 頂版
    thickness: 400
    outer: {bars: D19@250, cover: 80}
    inner: {bars: D19@250, cover: 80}
    stirrups: {bars: D13@250, pitch: 250}
  wall:
    name: 側壁
    thickness: 400
    outer: {bars: D19@250, cover: 80}
    inner: {bars: D16@250, cover: 80}
    stirrups: {bars: D13@250, pitch: 250}
  partition:
    name: 中壁
    thickness: 350
    outer: {bars: D13@250, cover: 80}
    inner: {bars: D13@250, cover: 80}
    stirrups: {bars: D13@250, pitch: 500}
  bottom:
    name: 底版
    thickness: 450
    outer: {bars: D19@250, cover: 90}
    inner: {bars: D19@250, cover: 80}
    stirrups: {bars: D13@250, pitch: 250}

lengthwise:
  bars: D16@250
  joint: {expansion: 60, angle: 1.0}   # 止水板の製品の許容値 / the waterstop maker's limits
