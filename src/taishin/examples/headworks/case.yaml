# 頭首工（架空）の土砂吐。2 本の堰柱は杭基礎の連続した床版に、壁は直接基礎に載る。
# The scouring sluice of invented headworks. Its two piers share one slab on piles; the walls have spread footings.
format: 1
kind: headworks
name: 例川頭首工
standard: headworks
importance: A                 # AA, A, B（表-12.7-3）

site:
  place: 福井県大野市
  boring: boring.csv

water: {upstream: 84.0, downstream: 82.5}

gates:
  - id: G1
    between: [P1, P2]
    span: 6.0
    height: 2.2
    weight: 55
    sill: 82.0
    lift: 3.6
    play: {flow: 20, across: 30}
    leaf:
      steel: SM400
      corrosion: 1.0
      support_span: 6.4
      skin: 10
      girders: {heights: [0.15, 1.0, 2.05], depth: 550, web: 10, flange_width: 200, flange: 16}
      stiffeners: {spacing: 0.6, depth: 125, web: 8, flange_width: 75, flange: 8}

sections:
  post:
    name: 門柱
    along_flow: 1000
    across_flow: 1400
    concrete: 24
    steel: SD345
    bars:
      - {face: all, bars: D22@125, cover: 100}
    hoops: {bars: D16@150, hooked: true, ties: {flow: 1, across: 1}}
  pier:
    name: 堰柱
    shape: oval
    along_flow: 7000
    across_flow: 1400
    slots:
      - {face: both, width: 600, depth: 250}
    concrete: 24
    steel: SD345
    bars:
      - {face: all, bars: D29@125, cover: 120}
    hoops: {bars: D19@150, hooked: true, ties: {flow: 0, across: 6, bars: D16@300}}

piers:
  - &pier
    id: P1
    y: -3.7
    bottom: 82.0
    top: 86.0
    section: pier
    posts:
      - {x: -1.3, section: post}
      - {x: 1.3, section: post}
    deck:
      underside: 88.4
      beam:
        width: 1400
        depth: 1000
        concrete: 24
        steel: SD345
        top: [{bars: 10-D29, cover: 100}]
        bottom: [{bars: 10-D29, cover: 100}]
        stirrups: {bars: D19@125, legs: 4, hooked: true}
    loads:
      - {name: 操作台, weight: 260, elevation: 89.2}
      - {name: 操作室, weight: 120, elevation: 90.6}
      - {name: 開閉装置, weight: 30, elevation: 89.9, x: 0}
  - {<<: *pier, id: P2, y: 3.7}

foundation:                   # foundation のない堰柱が載る / under every pier that has none of its own
  along_flow: 10.0
  across_flow: 11.0
  thickness: 1.6
  piles:
    type: cast-in-place
    diameter: 1000
    length: 11.0
    sections:
      - {concrete: 24, steel: SD345, bars: 20-D25, cover: 160, hoops: D19@150}
    x: [-3.8, 0.0, 3.8]
    y: [-4.2, -1.4, 1.4, 4.2]
  slab:
    concrete: 24
    steel: SD345
    flow: {bottom: [{bars: D25@125, cover: 150}], top: [{bars: D22@125, cover: 120}]}
    across: {bottom: [{bars: D29@125, cover: 175}], top: [{bars: D29@125, cover: 145}]}
    stirrups: {bars: D19@250, pitch: 500}

walls:                        # レベル1で照査 / verified at Level 1
  - id: W1
    type: intake
    clear_width: 3.0          # U 形水路 / a U-shaped channel
    bottom: 82.8
    top: 85.6
    thickness: 450
    concrete: 24
    steel: SD345
    back: {bars: D16@125, cover: 80}
    front: {bars: D13@250, cover: 80}
    water_level: 84.0
    backfill: {side: left, top: 85.4, soil: sand-gravel, water_level: 84.0, unit_weight: 19, submerged_weight: 10}
    foundation:
      along_flow: 9.0
      across_flow: 4.9
      thickness: 0.8
      base: crushed-stone
      slab: &thin
        concrete: 24
        steel: SD345
        flow: {bottom: [{bars: D13@250, cover: 120}], top: [{bars: D13@250, cover: 100}]}
        across: {bottom: [{bars: D19@125, cover: 100}], top: [{bars: D19@125, cover: 80}]}
  - id: W2
    type: revetment
    bottom: 81.8
    top: 86.0
    thickness: 600
    top_thickness: 400
    concrete: 24
    steel: SD345
    back: {bars: D22@125, cover: 90}
    front: {bars: D13@250, cover: 90}
    water_level: 82.5
    backfill: {side: left, top: 86.0, soil: sand-gravel, water_level: 82.5, unit_weight: 19, submerged_weight: 10}
    foundation: {along_flow: 10.0, across_flow: 4.6, y: 1.0, thickness: 0.8, base: crushed-stone, slab: *thin}
