# 洪水吐 2 門と土砂吐 1 門の可動堰（架空）のうち、中央の 2 本の堰柱。場所打ち杭。
# The two middle piers of an invented weir with two flood gates and a scouring gate, on cast-in-place piles.
format: 1
kind: weir
name: 例川堰
standard: river-r2

site:
  place: 福井県坂井市
  boring: boring.csv

performance: {important: true, stop_logs: false}
water: {upstream: 2.8, downstream: 1.2}

gates:                        # 各ゲートの 1/2 を between の堰柱が負担 / each pier named carries half of the gate
  - &flood
    id: G1
    between: [P1]
    span: 15.0
    height: 3.2
    weight: 260
    sill: 0.0
    lift: 5.0
    play: {flow: 30, across: 50}
    leaf:
      steel: SM490
      corrosion: 1.0
      support_span: 15.7
      skin: 14
      girders: {heights: [0.15, 1.3, 3.0], depth: 1500, web: 18, flange_width: 450, flange: 30}
      stiffeners: {spacing: 0.75, depth: 200, web: 10, flange_width: 100, flange: 10}
  - {<<: *flood, id: G2, between: [P1, P2]}
  - id: G3                    # 断面力を別途求めたゲート / a gate whose forces come from another analysis
    between: [P2]
    span: 8.0
    height: 3.2
    weight: 110
    sill: 0.0
    lift: 5.0
    play: {flow: 30, across: 50}
    members:
      - id: shell
        name: シェル本体
        steel: SM400
        area: 52000
        section_modulus: 14000000
        shear_area: 16000
        slenderness: 25
        flange_ratio: 4
        forces:
          L1: {M: 520, S: 245}
          L2-1: {M: 1480, S: 700}
          L2-2: {M: 1390, S: 655}

sections:
  post:
    name: 門柱
    along_flow: 1300
    across_flow: 2200
    concrete: 24
    steel: SD345
    bars:
      - {face: all, bars: D25@150, cover: 120}
    hoops: {bars: D19@150, hooked: true, ties: {flow: 2, across: 2}}
  pier:
    name: 堰柱
    shape: oval
    along_flow: 11000
    across_flow: 2400
    slots:
      - {face: both, width: 1000, depth: 450}
    concrete: 24
    steel: SD345
    bars:
      - {face: all, bars: D32@125, cover: 150}
    hoops: {bars: D22@150, hooked: true, ties: {flow: 0, across: 10, bars: D19@300}}

piers:
  - &middle
    id: P1
    bottom: 0.0
    top: 5.0
    section: pier
    posts:
      - {x: -2.0, section: post}
      - {x: 2.0, section: post}
    deck:
      underside: 9.2
      beam:
        width: 2200
        depth: 1500
        concrete: 24
        steel: SD345
        top: [{bars: 14-D29, cover: 120}, {bars: 8-D29, cover: 220}]
        bottom: [{bars: 14-D29, cover: 120}, {bars: 8-D29, cover: 220}]
        stirrups: {bars: D22@150, legs: 6, hooked: true}
    loads:
      - {name: 操作台, weight: 900, elevation: 10.5}
      - {name: 操作室, weight: 520, elevation: 12.4}
      - {name: 開閉装置, weight: 220, elevation: 11.3, x: 0}
      - {name: 管理橋, weight: 640, elevation: 5.6, on: pier, x: 3.9}
    tsunami:                  # 別途求めた波力 / a wave force from another study
      - {force: 3200, elevation: 2.2, toward: upstream}
    foundation:
      along_flow: 12.0
      across_flow: 9.0
      thickness: 2.0
      slab:
        concrete: 24
        steel: SD345
        flow: {bottom: [{bars: D25@125, cover: 200}], top: [{bars: D22@125, cover: 120}]}
        across: {bottom: [{bars: D32@125, cover: 230}], top: [{bars: D25@125, cover: 150}]}
        stirrups: {bars: D22@250, pitch: 500}
      piles:
        type: cast-in-place
        diameter: 1200
        length: 15.5
        sections:
          - {concrete: 24, steel: SD345, bars: 24-D32, cover: 160, hoops: D19@150}
        x: [-4.5, -1.5, 1.5, 4.5]
        y: [-3.0, 0.0, 3.0]
  - <<: *middle
    id: P2
    loads:
      - {name: 操作台, weight: 800, elevation: 10.5}
      - {name: 操作室, weight: 520, elevation: 12.4}
      - {name: 開閉装置, weight: 160, elevation: 11.3, x: 0}
      - {name: 管理橋, weight: 490, elevation: 5.6, on: pier, x: 3.9}
