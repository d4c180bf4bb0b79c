# 堤防を横断する 3 スパンの柔構造樋門（架空）。x は川表（下流）向きで、天端の中心が 0。
# An invented three-span sluiceway through a levee. x runs toward the river, from the crest's middle.
format: 1
kind: sluiceway
name: 例川 左岸 4.6k 排水樋門
standard: river-r2

site:
  place: 福井県坂井市
  boring: boring.csv

performance: {important: true, stop_logs: false}
water: {upstream: 4.0, downstream: 4.6}   # 川裏と川表 / land side and river side

section:                      # kind: levee と同じ / as for a levee
  dimensions: {crest: 10.0, crest_width: 6.0, land_slope: 2.5, river_slope: 2.5, land: 5.0, river: 5.0, sunk: 0.4}
  fill: {soil: sand, N: 8, unit_weight: 18, FC: 25, D50: 0.2, c: 5, phi: 30}
  water_level: [[-18, 3.5], [0, 4.4], [18, 3.5]]
  boring_x: -20

barrel:
  start: -12.0
  spans: [8.0, 8.0, 8.0]
  underside: 3.0
  section:
    width: 2000
    height: 2000
    wall: 400
    floor: 500
    concrete: 24
    steel: SD345
    outer: {bars: D19@125, cover: 120}
    inner: {bars: D19@250, cover: 120}
    transverse: D19@125
  joints:                     # 許容値は製品による (mm, °) / limits are the maker's
    - {type: flexible, opening: 300, angle: 5, offset: 200}
  settled: [[-12, 0.01, 0], [0, 0.03, 0], [12, 0.01, 0]]   # 既往の沈下 [x, 沈下, 水平] / settlement so far

# 別途の解析結果を使う場合 / to use another analysis (columns x, settlement, horizontal):
# ground_movement: {L2-1: l21.csv, L2-2: l22.csv}

gate:
  span: 2.0
  height: 2.1
  weight: 12
  sill: 3.5
  lift: 2.4
  x: 0.0
  play: {flow: 15, across: 20}
  leaf:
    type: slide
    steel: SUS304
    corrosion: 0.0
    support_span: 2.2
    skin: 9
    girders: {heights: [0.1, 0.7, 1.35, 2.0], depth: 200, web: 9, flange_width: 90, flange: 12}
    stiffeners: {spacing: 0.5, depth: 90, web: 8, flange_width: 50, flange: 8}

sections:
  post:
    name: 門柱
    along_flow: 800
    across_flow: 500
    concrete: 24
    steel: SD345
    bars:
      - {face: all, bars: D22@125, cover: 90}
    hoops: {bars: D16@125, hooked: true, ties: {across: 1}}

portal:
  x: 11.4
  posts:
    - {y: -1.15, section: post}
    - {y: 1.15, section: post}
  deck:
    underside: 9.6
    beam:
      width: 800
      depth: 600
      concrete: 24
      steel: SD345
      top: [{bars: 7-D25, cover: 80}]
      bottom: [{bars: 7-D25, cover: 80}]
      stirrups: {bars: D16@125, legs: 4, hooked: true}
  loads:
    - {name: 操作台, weight: 75, elevation: 10.0}
    - {name: 開閉装置, weight: 10, elevation: 10.8}
    - {name: 管理橋, weight: 20, elevation: 10.2}
