# 1 径間の水門（架空の施設と地盤）。左右対称のため、左岸の端堰柱を照査する。
# An invented single-span sluice gate. It is symmetric, so the left end pier stands for both.
# 標高と位置は m、断面は mm、重量は kN。x は下流向き、y は左岸向き。
# Elevations and positions in m, sections in mm, weights in kN. x runs downstream, y toward the left bank.
format: 1
kind: sluice-gate
name: 例川水門
standard: river-r2            # または / or river-h24

# 計算書の表紙。省略した項目は空欄になる / the report's cover; what is left out stays blank
# project:
#   title: ○○川 水門耐震性能照査業務
#   client: ○○河川事務所
#   contractor: ○○株式会社
#   location: ○○県○○市○○地先
#   date: 令和○年○月

site:
  place: 福井県坂井市         # または / or zone: A2
  boring: boring.csv          # XML, CSV, XLSX
  today: {ground_level: 0.0}  # 液状化は河床の高さで判定 / liquefaction is judged for the river bed
  # soil_tests: STB0001.XML
  # water_depth: 2.4          # 孔口からの深さ / below the collar
  # corrections:              # 土層の修正 / corrections to layers
  #   - {layer: 3, soil: clay, IP: 20, reason: 追加試験}

performance:
  important: true             # 治水上又は利水上重要 / important for flood control or water use
  stop_logs: false            # 角落し等の代替措置 / stop logs can stand in

water: {upstream: 2.6, downstream: 2.0}   # 平常時の水位 / ordinary levels

gate:
  span: 10.0
  height: 4.5
  weight: 190                 # 1 門 / one leaf
  sill: 0.0
  lift: 5.0
  play: {flow: 30, across: 40}   # 扉体と戸当りの遊間 (mm) / play between leaf and guides
  leaf:
    type: roller
    steel: SM490
    corrosion: 1.0            # 片面あたり / on each face
    support_span: 10.6
    skin: 12
    girders: {heights: [0.15, 1.2, 2.5, 4.3], depth: 1000, web: 12, flange_width: 300, flange: 22}
    stiffeners: {spacing: 0.8, depth: 200, web: 10, flange_width: 100, flange: 10}

sections:
  post:
    name: 門柱
    along_flow: 1200
    across_flow: 2000
    concrete: 24
    steel: SD345
    bars:
      - {face: all, bars: D29@125, cover: 120}   # cover は鉄筋中心まで / to the bar centres
    hoops: {bars: D19@150, hooked: true, ties: {flow: 2, across: 2}}
  end-pier:
    name: 端堰柱
    along_flow: 11000
    across_flow: 2200
    slots:
      - {face: right, width: 900, depth: 400}
    concrete: 24
    steel: SD345
    bars:
      - {face: all, bars: D32@125, cover: 150}
      - {face: left, bars: D32@250, cover: 270, cut_off: 4.5}   # 背面側の 2 段目 / second layer at the back
    hoops: {bars: D22@150, hooked: true, ties: {flow: 0, across: 10, bars: D19@300}}

piers:
  - id: A1
    bottom: 0.0
    top: 5.5
    section: end-pier
    posts:
      - {x: -1.9, section: post}
      - {x: 1.9, section: post}
    deck:
      underside: 10.4
      beam:
        width: 2000
        depth: 1500
        concrete: 24
        steel: SD345
        top: [{bars: 11-D29, cover: 120}, {bars: 6-D29, cover: 220}]
        bottom: [{bars: 11-D29, cover: 120}, {bars: 6-D29, cover: 220}]
        stirrups: {bars: D22@150, legs: 4, hooked: true}
    loads:                    # この堰柱の負担分 / this pier's share
      - {name: 操作台, weight: 560, elevation: 11.7}
      - {name: 操作室, weight: 340, elevation: 13.6}
      - {name: 開閉装置, weight: 80, elevation: 12.5, x: 0}
      - {name: 管理橋, weight: 210, elevation: 6.1, on: pier, x: 3.9}
    snow: {load: 1.0, area: 35, elevation: 15.2}
    backfill: {side: left, top: 5.2, soil: sand-gravel, water_level: 2.6, unit_weight: 19, submerged_weight: 10}
    foundation:
      along_flow: 12.5
      across_flow: 10.0
      thickness: 2.0
      slab:
        concrete: 24
        steel: SD345
        flow: {bottom: [{bars: D29@125, cover: 200}], top: [{bars: D25@125, cover: 120}]}
        across: {bottom: [{bars: D32@125, cover: 230}, {bars: D32@125, cover: 330}], top: [{bars: D32@125, cover: 150}]}
        stirrups: {bars: D22@250, pitch: 500}
      piles:
        type: steel-pipe
        method: inner-excavation
        diameter: 1000
        length: 15.5
        corrosion: 1.0
        sections:
          - {length: 9.0, thickness: 22, grade: SKK490}
          - {thickness: 14, grade: SKK490}
        x: [-5.0, -2.5, 0.0, 2.5, 5.0]   # 床版の中心から / from the slab's middle
        y: [-3.75, -1.25, 1.25, 3.75]

# 計算値の上書き（キーは計算書に表示） / overrides, by the keys that the report shows
# overrides:
#   khg/L2-2: {value: 0.60, reason: 地盤応答解析による}
