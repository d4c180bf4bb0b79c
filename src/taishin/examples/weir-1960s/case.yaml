# 1960 年代の取水堰（架空）。洪水吐 2 門、土砂吐 1 門と固定堰からなる。
# 洪水吐の間の P1 は井筒に、土砂吐と固定堰の間の P3 は松杭に載る。この 2 本と固定堰を照査する。
# An invented intake weir of the 1960s, with two flood gates, a scouring gate and a fixed weir. Two piers are verified:
# P1, between the flood gates, on a well; and P3, between the scouring gate and the fixed weir, on pine piles.
format: 1
kind: weir
name: 旧例川堰
standard: river-r2

site:
  place: 山口県防府市
  boring: boring.csv

performance: {important: true, stop_logs: true}
water: {upstream: 21.6, downstream: 20.3}

gates:                        # 各ゲートの 1/2 を between の堰柱が負担 / each pier named carries half of the gate
  - &flood
    id: G1
    between: [P1]
    span: 12.0
    height: 1.8
    weight: 85
    sill: 20.0
    lift: 4.0
    play: {flow: 25, across: 40}
    leaf:
      steel: SS41             # 現在の SS400 / today's SS400
      corrosion: 1.0
      support_span: 12.5
      skin: 10
      girders: {heights: [0.15, 1.5], depth: 900, web: 9, flange_width: 320, flange: 19}
      stiffeners: {spacing: 0.6, depth: 125, web: 9, flange_width: 75, flange: 9}
  - {<<: *flood, id: G2}
  - id: G3
    between: [P3]
    span: 5.0
    height: 1.8
    weight: 28
    sill: 20.0
    lift: 2.6
    play: {flow: 25, across: 30}
    leaf:
      steel: SS41
      corrosion: 1.0
      support_span: 5.4
      skin: 9
      girders: {heights: [0.15, 1.5], depth: 400, web: 9, flange_width: 150, flange: 12}
      stiffeners: {spacing: 0.6, depth: 125, web: 9, flange_width: 75, flange: 9}

sections:                     # 鉄筋はすべて丸鋼で、帯鉄筋にフックはない / all bars are round, and no hoop is hooked
  post:
    name: 門柱
    along_flow: 800
    across_flow: 1400
    concrete: 180 kgf/cm2
    steel: SR24               # 現在の SR235 / today's SR235
    bars:
      - {face: all, bars: φ25@150, cover: 80}
    hoops: {bars: φ13@200}
  reinforced:                 # 鉄筋の少ない堰柱 / a lightly reinforced pier
    name: 鉄筋コンクリート堰柱
    shape: oval
    along_flow: 6000
    across_flow: 1500
    slots:
      - {face: left, width: 450, depth: 250}
    concrete: 160 kgf/cm2
    steel: SR24
    bars:
      - {face: all, bars: φ19@200, cover: 100}
    hoops: {bars: φ13@300}
  plain:                      # bars がなければ無筋 / with no bars it is plain
    name: 無筋堰柱
    shape: oval
    along_flow: 7000
    across_flow: 2200
    slots:
      - {face: both, width: 600, depth: 300}
    concrete: 135 kgf/cm2
    joint_bond: 0.4           # 打継目のコアの引張試験による / from tension tests on cores through its joints

piers:
  - id: P1
    bottom: 20.0
    top: 23.6
    section: plain
    posts: &posts
      - {x: -1.2, section: post}
      - {x: 1.2, section: post}
    deck: &deck
      underside: 26.4
      beam:
        width: 1400
        depth: 900
        concrete: 180 kgf/cm2
        steel: SR24
        top: [{bars: 9-φ25, cover: 70}]
        bottom: [{bars: 9-φ25, cover: 70}]
        stirrups: {bars: φ13@150, legs: 4}
    loads:
      - {name: 操作橋, weight: 240, elevation: 27.5}
      - {name: 開閉装置, weight: 60, elevation: 28.1, x: 0}
    foundation:               # 床版は井筒の頂版 / the slab caps the well
      along_flow: 8.0
      across_flow: 4.0
      thickness: 1.5
      slab: &slab
        concrete: 160 kgf/cm2
        steel: SR24
        flow: {bottom: [{bars: φ19@200, cover: 150}], top: [{bars: φ16@300, cover: 100}]}
        across: {bottom: [{bars: φ22@200, cover: 170}], top: [{bars: φ16@300, cover: 120}]}
      caisson:
        shape: oval
        length: 7.0
        wall: 600
        partitions: 1
        plug: 1.5
        filling: sand
        concrete: 180 kgf/cm2
        steel: SR24
        bars:
          - {face: all, bars: φ19@250, cover: 100}
          - {face: inner, bars: φ19@250, cover: 100}
        hoops: {bars: φ16@250}
  - id: P3
    bottom: 20.0
    top: 22.4
    section: reinforced
    posts: *posts
    deck: {<<: *deck, underside: 24.6}
    loads:
      - {name: 操作橋, weight: 60, elevation: 25.7}
      - {name: 開閉装置, weight: 20, elevation: 26.2, x: 0}
    foundation:
      along_flow: 7.5
      across_flow: 7.0
      thickness: 1.2
      slab: *slab
      piles:
        type: timber
        diameter: 240         # 元口 / at the butt
        tip_diameter: 200     # 末口 / at the tip
        length: 5.5
        joint: {method: butt} # 床版に突き当てただけで、引抜きに抵抗しない / the heads only butt into the slab, and cannot pull
        x: [-3.375, -2.625, -1.875, -1.125, -0.375, 0.375, 1.125, 1.875, 2.625, 3.375]
        y: [-3.0, -2.25, -1.5, -0.75, 0.0, 0.75, 1.5, 2.25, 3.0]

fixed_weirs:                  # 延長 1 m あたりで照査する / a metre of each is verified
  - id: FW
    trapezoid:                # 断面が複雑なら outline に頂点を並べる / for another shape, list its corners as outline
      underside: 18.6
      crest: 21.5
      crest_width: 1.5
      downstream_batter: 2.0
      base_thickness: 1.4
      apron: 3.5
    block: 12.0
    concrete: 135 kgf/cm2
    flood: {upstream: 23.2, downstream: 22.6}
    sediment: {soil: sand-gravel, level: 21.0, liquefies_from: never}
    seepage:                  # 上流端の木矢板と、下流の別体のエプロン / timber sheet piles at the heel, and a separate apron
      cutoffs: [{x: 0.3, depth: 3.0}]
      downstream_apron: 4.0
    foundation: {ground_level: 20.0, base: crushed-stone}
