# 1970 年代の U 形の水門（架空）。両側の壁を床版、カーテンウォールと管理橋がつなぎ、両岸の堤防が壁を押す。
# An invented U-shaped gate of the 1970s. The slab, a curtain wall and a bridge join its walls, and the levee presses on both.
format: 1
kind: sluice-gate
name: 例川放水路水門
standard: river-r2

site:
  place: 岡山県岡山市
  boring: boring.csv
  today: {ground_level: 0.0}

performance: {important: true, stop_logs: false}
water: {upstream: 1.8, downstream: 1.2}
gate:
  span: 6.0
  height: 3.5
  weight: 75
  sill: 0.0
  lift: 3.7
  x: -2.0
  play: {flow: 25, across: 30}
  leaf:
    steel: SS400
    corrosion: 1.0
    support_span: 6.4
    skin: 10
    girders: {heights: [0.15, 1.4, 3.3], depth: 600, web: 10, flange_width: 220, flange: 16}
    stiffeners: {spacing: 0.7, depth: 150, web: 9, flange_width: 75, flange: 9}

sections:
  post:
    name: 門柱
    along_flow: 1500
    across_flow: 1000
    concrete: 21
    steel: SD30               # 現在の SD295 / today's SD295
    bars:
      - {face: all, bars: D25@150, cover: 100}
    hoops: {bars: D16@200}
  wall:
    name: 側壁
    along_flow: 10000
    across_flow: 1200
    concrete: 21
    steel: SD30
    bars:
      - {face: all, bars: D25@125, cover: 100}
    hoops: {bars: D16@250, ties: {across: 9, bars: D16@500}}

piers:
  - id: A1                    # 右岸側の壁 / the right wall
    y: -3.6
    bottom: 0.0
    top: 5.6
    section: wall
    posts: [{x: -2.0, section: post}]
    deck: {underside: 8.6}
    loads:
      - {name: 操作台, weight: 230, elevation: 8.9}
      - {name: 開閉装置, weight: 40, elevation: 9.7}
    backfill: {side: right, top: 5.8, water_level: 1.8, liquefies_from: L2}   # 堤防は壁より高い / the levee tops the wall
  - id: A2                    # 左岸側の壁 / the left wall
    y: 3.6
    bottom: 0.0
    top: 5.6
    section: wall
    posts: [{x: -2.0, section: post}]
    deck: {underside: 8.6}
    loads:
      - {name: 操作台, weight: 230, elevation: 8.9}
      - {name: 開閉装置, weight: 40, elevation: 9.7}
    backfill: {side: left, top: 5.8, water_level: 1.8, liquefies_from: L2}

# 壁をつなぐ部材。width は水流方向の寸法 / what joins the walls; a width runs along the flow
joining_members:
  - id: C1
    name: カーテンウォール
    underside: 3.5
    x: -1.3
    section:
      width: 600
      depth: 2100
      concrete: 21
      steel: SD30
      top: [{bars: 4-D29, cover: 100}, {bars: 4-D29, cover: 200}]
      bottom: [{bars: 4-D29, cover: 100}, {bars: 4-D29, cover: 200}]
      stirrups: {bars: D16@200}
  - id: B1
    name: 管理橋
    underside: 5.0
    x: 2.5
    carries: 12               # 舗装と高欄 / paving and rails
    section:
      width: 4500
      depth: 600
      concrete: 21
      steel: SD30
      top: [{bars: D22@125, cover: 70}]
      bottom: [{bars: D22@125, cover: 70}]
      stirrups: {bars: D13@250, legs: 10}

foundation:
  along_flow: 10.0
  across_flow: 9.4
  thickness: 1.4
  slab:
    concrete: 21
    steel: SD30
    flow: {bottom: [{bars: D22@250, cover: 180}], top: [{bars: D19@250, cover: 125}]}
    across: {bottom: [{bars: D29@125, cover: 150}], top: [{bars: D25@125, cover: 100}]}
    stirrups: {bars: D16@250, pitch: 500}
  piles:
    type: steel-pipe
    method: driven
    diameter: 600
    length: 15.0
    corrosion: 2.0
    sections: [{thickness: 14, grade: SKK400}]
    x: [-4.2, -2.52, -0.84, 0.84, 2.52, 4.2]
    y: [-3.9, -1.95, 0.0, 1.95, 3.9]
