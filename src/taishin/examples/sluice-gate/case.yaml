# 2 径間の水門（架空の施設と地盤） / A two-span sluice gate; structure and ground are invented.
# 標高と位置は m、断面は mm、重量は kN。x は下流向き、y は左岸向き。
# Elevations and positions in m, sections in mm, weights in kN. x runs downstream, y toward the left bank.
format: 1
kind: sluice-gate
name: 例川水門
standard: river-r2            # または / or river-h24

site:
  place: 福井県坂井市         # または / or zone: A2
  boring: boring.csv          # XML, CSV, XLSX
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

sections:
  post:
    along_flow: 1200
    across_flow: 1800
    concrete: 24
    steel: SD345
    bars:
      - {face: all, bars: D29@125, cover: 120}   # cover は鉄筋中心まで / to the bar centres
    hoops: {bars: D19@150, hooked: true, ties: {flow: 2, across: 2}}
  middle-pier:
    shape: oval
    along_flow: 11000
    across_flow: 2200
    slots:
      - {face: both, width: 900, depth: 400}
    concrete: 24
    steel: SD345
    bars:
      - {face: all, bars: D32@125, cover: 150}
    hoops: {bars: D22@150, hooked: true, ties: {flow: 0, across: 10, bars: D19@300}}
  end-pier:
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
  - id: P1                    # 中央堰柱 / middle pier
    bottom: 0.0
    top: 5.5
    section: middle-pier
    posts: &posts
      - {x: -1.9, section: post}
      - {x: 1.9, section: post}
    deck: &deck
      underside: 11.0
      beam:
        width: 1800
        depth: 1500
        concrete: 24
        steel: SD345
        top: [{bars: 11-D29, cover: 120}, {bars: 6-D29, cover: 220}]
        bottom: [{bars: 11-D29, cover: 120}, {bars: 6-D29, cover: 220}]
        stirrups: {bars: D22@150, legs: 4, hooked: true}
    loads:                    # この堰柱の負担分 / this pier's share
      - {name: 操作台, weight: 900, elevation: 12.3}
      - {name: 操作室, weight: 520, elevation: 14.2}
      - {name: 開閉装置, weight: 160, elevation: 13.1, x: 0}
      - {name: 管理橋, weight: 420, elevation: 6.1, on: pier, x: 3.9}
    snow: {load: 1.0, area: 60, elevation: 15.8}
    foundation: {along_flow: 14.0, across_flow: 8.0, thickness: 1.8}

  - id: A1                    # 左岸の端堰柱 / left end pier
    bottom: 0.0
    top: 5.5
    section: end-pier
    posts: *posts
    deck: *deck
    loads:
      - {name: 操作台, weight: 560, elevation: 12.3}
      - {name: 操作室, weight: 340, elevation: 14.2}
      - {name: 開閉装置, weight: 80, elevation: 13.1, x: 0}
      - {name: 管理橋, weight: 210, elevation: 6.1, on: pier, x: 3.9}
    snow: {load: 1.0, area: 35, elevation: 15.8}
    backfill: {side: left, top: 5.2, soil: sand-gravel, water_level: 2.6, unit_weight: 19, submerged_weight: 10}
    foundation: {along_flow: 14.0, across_flow: 8.0, thickness: 1.8}

# 計算値の上書き（キーは計算書に表示） / overrides, by the keys that the report shows
# overrides:
#   khg/L2-2: {value: 0.60, reason: 地盤応答解析による}
