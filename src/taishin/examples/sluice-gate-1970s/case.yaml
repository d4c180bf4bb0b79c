# 1970 年代の水門の中央堰柱（架空）。帯鉄筋が少なく、門柱がせん断破壊する。
# The middle pier of an invented gate of the 1970s. Its posts have few hoops and fail in shear.
format: 1
kind: sluice-gate
name: 旧例川水門
standard: river-r2

site:
  place: 福井県坂井市
  boring: boring.csv
  today: {ground_level: 0.0}

performance: {important: true, stop_logs: false}
water: {upstream: 2.6, downstream: 2.0}
gate:
  span: 8.0
  height: 3.5
  weight: 110
  sill: 0.0
  lift: 4.2
  play: {flow: 25, across: 30}
  leaf:
    steel: SS400
    corrosion: 1.0
    support_span: 8.5
    skin: 10
    girders: {heights: [0.15, 1.4, 3.3], depth: 750, web: 10, flange_width: 250, flange: 16}
    stiffeners: {spacing: 0.7, depth: 150, web: 9, flange_width: 75, flange: 9}

sections:
  post:
    name: 門柱
    along_flow: 1100
    across_flow: 1200
    concrete: 21
    steel: SD30               # 現在の SD295 / today's SD295
    bars:
      - {face: all, bars: D25@150, cover: 100}
    hoops: {bars: φ9@300}     # 丸鋼、フックなし / round bars, no hooks
  pier:
    name: 堰柱
    shape: oval
    along_flow: 9000
    across_flow: 1600
    slots:
      - {face: both, width: 700, depth: 300}
    concrete: 18
    steel: SD30
    bars:
      - {face: all, bars: D25@250, cover: 120}
      - {face: left, bars: D22@250, cover: 220, cut_off: 3.0}
      - {face: right, bars: D22@250, cover: 220, cut_off: 3.0}
    hoops: {bars: D13@300}

piers:
  - id: P1
    bottom: 0.0
    top: 4.5
    section: pier
    posts:
      - {x: -1.6, section: post}
      - {x: 1.6, section: post}
    deck:
      underside: 9.3
      beam:
        width: 1200
        depth: 1400
        concrete: 21
        steel: SD30
        top: [{bars: 8-D29, cover: 100}]
        bottom: [{bars: 8-D29, cover: 100}]
        stirrups: {bars: D16@200, legs: 4}
    loads:
      - {name: 操作台, weight: 620, elevation: 10.5}
      - {name: 操作室, weight: 480, elevation: 12.4}
      - {name: 開閉装置, weight: 110, elevation: 11.3, x: 0}
      - {name: 管理橋, weight: 260, elevation: 5.0, on: pier, x: 3.3}
    foundation:
      along_flow: 11.0
      across_flow: 6.0
      thickness: 1.5
      slab:
        concrete: 18
        steel: SD30
        flow: {bottom: [{bars: D22@250, cover: 150}], top: [{bars: D19@250, cover: 100}]}
        across: {bottom: [{bars: D25@125, cover: 175}], top: [{bars: D22@250, cover: 120}]}
      piles:
        type: steel-pipe
        method: driven
        diameter: 500
        length: 15.0
        corrosion: 2.0
        sections: [{thickness: 12, grade: SKK400}]
        x: [-4.75, -2.85, -0.95, 0.95, 2.85, 4.75]
        y: [-2.0, 0.0, 2.0]

# 図面にない値の範囲 / ranges of what the drawings do not say: taishin sensitivity
uncertain:
  sections.post.concrete: [18, 27]
  sections.post.hoops.bars: [φ9@300, D16@150]
  sections.pier.hoops.bars: [φ9@300, D16@200]
  piers.0.loads.1.weight: [300, 600]

# 補強案 / retrofit options: taishin retrofit, taishin check --retrofit jackets
retrofits:
  sheets:
    note: 門柱の炭素繊維シート巻立てのみ   # carbon sheet on the posts alone
    set:
      sections.post.fibre_sheet: {layers: 3, thickness: 0.167, strength: 3400}
  jackets:
    note: 巻立て、増し杭、操作室の軽量化、床版と扉体の補強   # jackets, added piles, a lighter hoist house, and a stronger slab and leaf
    set:
      sections.post.jacket: {thickness: 250, bars: D22@300, hoops: D22@125}
      sections.pier.jacket: {thickness: 250, bars: D25@200, hoops: D22@150, continuous: true, ties: {across: 6, bars: D22@300}}
      piers.0.deck.beam.jacket: {thickness: 200, hoops: D16@150}   # 門柱の巻立て鉄筋を定着する / anchors the posts' new bars
      piers.0.loads.1.weight: 120
      piers.0.foundation.across_flow: 8.0
      piers.0.foundation.piles.added:
        [[-4.75, -3.25], [-2.85, -3.25], [-0.95, -3.25], [0.95, -3.25], [2.85, -3.25], [4.75, -3.25],
         [-4.75, 3.25], [-2.85, 3.25], [-0.95, 3.25], [0.95, 3.25], [2.85, 3.25], [4.75, 3.25]]
      piers.0.foundation.slab.inserted_bars: {pitch: 600, efficiency: 0.8}
      # 上面をはつり、既設の鉄筋の間に追加する / bars added between the old ones, with the cover recast
      piers.0.foundation.slab.flow.top: [{bars: D19@250, cover: 100}, {bars: D19@250, cover: 100}]
      piers.0.foundation.slab.across.top: [{bars: D22@250, cover: 120}, {bars: D16@250, cover: 120}]
      gate.leaf.steel: SM490
      gate.leaf.skin: 12
      gate.leaf.girders.flange: 19
    least: {key: piers.0.foundation.slab.inserted_bars.bars, values: [D13@600, D16@400, D19@300, D22@200]}
