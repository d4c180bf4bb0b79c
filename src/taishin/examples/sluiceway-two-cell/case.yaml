# 1970 年代の 2 連の排水樋門（架空）。カラー継手、厚い中壁、3 本の門柱、両端の胸壁をもつ。
# An invented two-cell sluiceway of the 1970s: collar joints, a thick middle wall, three posts and breast walls.
format: 1
kind: sluiceway
name: 例川 右岸 11.2k 排水樋門（1974 年竣工）
standard: river-r2

site:
  place: 福井県坂井市
  boring: boring.csv

performance: {important: true, stop_logs: false}
water: {upstream: 3.9, downstream: 4.1}   # 川裏と川表 / land side and river side

section:                      # x は川表向きで、天端の中心が 0 / x runs toward the river, from the crest's middle
  dimensions: {crest: 9.5, crest_width: 5.0, land_slope: 2.0, river_slope: 2.0, land: 5.0, river: 5.0, sunk: 0.3}
  fill: {soil: sand, N: 8, unit_weight: 18, FC: 30, D50: 0.15, c: 5, phi: 30}
  water_level: [[-14, 3.8], [0, 4.1], [14, 3.8]]
  boring_x: -15

barrel:
  start: -9.5
  spans: [6.0, 7.0, 6.0]
  underside: 3.0
  section:                    # 川裏側と中央のスパン / the land-side and the middle span
    width: 2000
    height: 2000
    cells: 2
    wall: 350
    partition: 400
    floor: 400
    concrete: 21
    steel: SD30
    outer: {bars: D13@250, cover: 90}
    inner: {bars: D13@250, cover: 90}
    transverse: D16@250
    cross_section:            # 横方向の配筋 / bars round the cross-section
      haunch: 150
      roof: {outer: {bars: D16@125, cover: 70}, inner: {bars: D19@250, cover: 70}}
      wall: {outer: {bars: D16@125, cover: 70}, inner: {bars: D16@250, cover: 70}}
      floor: {outer: {bars: D16@125, cover: 90}, inner: {bars: D19@250, cover: 70}}
      partition: {outer: {bars: D16@250, cover: 70}, inner: {bars: D16@250, cover: 70}}
  span_sections:
    - spans: [3]              # 門柱の載るスパン / the span under the posts
      width: 2000
      height: 2000
      cells: 2
      wall: 500
      partition: 600
      roof: 450
      floor: 500
      concrete: 21
      steel: SD30
      outer: {bars: D16@250, cover: 90}
      inner: {bars: D16@250, cover: 90}
      transverse: D16@250
      cross_section:
        haunch: 150
        roof: {outer: {bars: D16@250, cover: 70}, inner: {bars: D16@250, cover: 70}}
        wall: {outer: {bars: D16@250, cover: 70}, inner: {bars: D16@250, cover: 70}}
        floor: {outer: {bars: D16@250, cover: 90}, inner: {bars: D16@250, cover: 70}}
        partition: {outer: {bars: D16@250, cover: 70}, inner: {bars: D16@250, cover: 70}}
  joints:                     # 止水板の許容値 (mm, °) / limits of the waterstop
    - {type: collar, opening: 50, closing: 20, angle: 1}
  settled: [[-9.5, 0.02, 0], [0, 0.035, 0], [9.5, 0.02, 0]]   # 函内の測量による沈下 / settlement, as surveyed inside
  verify_foundation: true
  breast_walls:
    land:
      top: 6.2
      length: 1.0
      thickness: 400
      base_thickness: 400
      toe: 0.4
      heel: 1.2
      stem: {outer: {bars: D16@250, cover: 70}, inner: {bars: D13@250, cover: 70}}
      base: {outer: {bars: D16@250, cover: 90}, inner: {bars: D16@250, cover: 70}}
      upright: {outer: {bars: D13@250, cover: 85}, inner: {bars: D13@250, cover: 85}}
    river:
      top: 5.85
      length: 1.0
      thickness: 500
      base_thickness: 500
      toe: 0.4
      heel: 1.2
      stem: {outer: {bars: D16@250, cover: 70}, inner: {bars: D13@250, cover: 70}}
      base: {outer: {bars: D16@250, cover: 90}, inner: {bars: D16@250, cover: 70}}

# 堤防の変形解析から得た函体底面の変位 [x, 沈下, 水平]。除くと、このケースの中で解析する。
# The ground's movement from an analysis of the levee, as [x, settlement, horizontal]. Without it, the case runs that analysis.
ground_movement:
  L2-1: [[-9.5, 0.046, -0.006], [-5, 0.056, -0.005], [0, 0.061, -0.002], [5, 0.056, 0.001], [9.5, 0.046, 0.002]]
  L2-2: [[-9.5, 0.044, -0.006], [-5, 0.046, -0.004], [0, 0.045, -0.001], [5, 0.047, 0.002], [9.5, 0.045, 0.003]]

gate:
  span: 2.0
  height: 2.1
  weight: 12
  sill: 3.4
  lift: 2.2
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
  side-post:
    name: 側柱
    along_flow: 1000
    across_flow: 500
    concrete: 21
    steel: SD30
    bars:
      - {face: all, bars: D22@150, cover: 70}
    hoops: {bars: D13@250}
  middle-post:
    name: 中柱
    along_flow: 1000
    across_flow: 600
    concrete: 21
    steel: SD30
    bars:
      - {face: all, bars: D22@150, cover: 70}
    hoops: {bars: D13@250}

portal:                       # 門柱の土圧は堤防の表面から求める / the earth on the posts follows from the levee's surface
  x: 9.0
  posts:
    - {y: -2.55, section: side-post}
    - {y: 0.0, section: middle-post}
    - {y: 2.55, section: side-post}
  deck:
    underside: 9.2
    beam:
      width: 1000
      depth: 500
      concrete: 21
      steel: SD30
      top: [{bars: 7-D19, cover: 70}]
      bottom: [{bars: 7-D19, cover: 70}]
      stirrups: {bars: D13@250, legs: 2}
  loads:
    - {name: 操作台, weight: 60, elevation: 9.6}
    - {name: 開閉装置, weight: 16, elevation: 10.3}
    - {name: 管理橋, weight: 12, elevation: 9.7}
