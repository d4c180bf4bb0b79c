# 杭基礎の排水機場（架空）。吸水槽は 3 水路で、上流側が開いている。
# An invented drainage pump station on piles. Its pit has three channels, and is open upstream.
format: 1
kind: pump-station
name: 例川排水機場
standard: river-h24           # land-improvement では regular_use に代えて importance / under land-improvement, importance replaces regular_use
regular_use: true
method: response-displacement # seismic-coefficient, response-displacement, response-acceleration

site:
  place: 埼玉県加須市
  boring: boring.csv

concrete: 24
steel: SD345
levels: [-4.5, 0.0, 3.3]      # 床の軸線の標高 / elevations of the slabs' centre lines
inside_water: -1.5

sections:                     # outer は底版の下面、他の床の上面、壁の外寄りの面 / outer is the base's underside, another slab's top, a wall's outward face
  base:
    name: 底版
    thickness: 1200
    outer: {bars: D29@125, cover: 200}
    inner: {bars: D29@125, cover: 120}
    stirrups: {bars: D19@250, pitch: 250}
  side:
    name: 側壁
    thickness: 900
    outer: {bars: D25@125, cover: 120}
    inner: {bars: D25@125, cover: 120}
    stirrups: {bars: D19@250, pitch: 250}
  pier:
    name: 隔壁
    thickness: 700
    outer: {bars: D22@125, cover: 100}
    inner: {bars: D22@125, cover: 100}
    stirrups: {bars: D16@250, pitch: 250}
  floor:
    name: 床版
    thickness: 600
    outer: {bars: D25@125, cover: 80}
    inner: {bars: D25@125, cover: 80}
    stirrups: {bars: D16@250, pitch: 250}
  column:                     # width があれば梁・柱 / with a width, it is a beam or a column
    name: 柱
    thickness: 700
    width: 700
    count: 3
    outer: {bars: 5-D25, cover: 80}
    inner: {bars: 5-D25, cover: 80}
    stirrups: {bars: D16@125, pitch: 230}

may_yield: [pier, column]     # 塑性化を考慮する部材 / the sections that may yield at Level 2

frames:                       # 行は下から。名前 1 つは全体、null は部材なし / rows run upward; one name fills a row, null leaves a member out
  across:
    spans: [4.0, 4.0, 4.0]
    slabs: [base, floor, floor]
    walls:
      - [side, pier, pier, side]
      - [side, column, column, side]
  flow:
    spans: [5.0, 5.0, 5.0]
    slabs: [base, floor, floor]
    walls:
      - [null, null, null, side]
      - [pier, null, null, side]
    ground: [-3.9, 3.0]       # 上流側は水路床 / upstream it is the channel's bed
    panels:                   # 水流方向に通る壁 / the walls that run along the flow
      - {storeys: [1], count: 4, thickness: 800, bars: D22@200}
      - {storeys: [2], count: 2, thickness: 900, bars: D22@200}

loads:
  - {name: 建屋, weight: 3200, level: 3, height: 4.5, rests_on: walls}
  - {name: 主ポンプ, weight: 600, level: 2, height: 1.2, x: [2.5, 6.0]}
  - {name: 原動機, weight: 450, level: 3, height: 1.2, x: [-2.0, 2.0]}

foundation:
  piles:
    type: steel-pipe
    method: driven
    diameter: 700
    length: 15.0
    head: hinged              # 剛結では地盤変位による曲げが大きい / a fixed head would be bent hard by the moving ground
    joint: {method: B, concrete: 24, bars: 16-D25, steel: SD345, cover: 60, anchorage: 1050}   # 杭頭の定着 / anchorage of the heads
    sections: [{thickness: 25, grade: SKK490}]
    x: [-7.0, -5.25, -3.5, -1.75, 0, 1.75, 3.5, 5.25, 7.0]
    y: [-5.4, -3.6, -1.8, 0, 1.8, 3.6, 5.4]
