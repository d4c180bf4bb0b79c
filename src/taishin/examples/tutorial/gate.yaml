# チュートリアルの水門（架空）。補強案と表紙を入力する前の状態。
# The tutorial's invented gate, before its retrofit and its cover.
format: 1
kind: sluice-gate
name: 練習川水門
standard: river-r2

site:
  place: 新潟県長岡市
  boring: BED0001.XML
  today: {ground_level: 12.0}
  corrections:
    - {top: 6, bottom: 11, qu: 110, FC: 62, IP: 21}
    - {top: 11, bottom: 14, qu: 100}

performance: {important: true, stop_logs: false}
water: {upstream: 13.8, downstream: 13.5}
gate:
  span: 6.0
  height: 3.0
  weight: 70
  sill: 12.0
  lift: 3.5
  play: {flow: 25, across: 30}
  leaf:
    steel: SS400
    corrosion: 1.0
    support_span: 6.4
    skin: 12
    girders: {heights: [0.15, 1.2, 2.85], depth: 650, web: 10, flange_width: 250, flange: 16}
    stiffeners: {spacing: 0.6, depth: 150, web: 9, flange_width: 75, flange: 9}

sections:
  post:
    name: 門柱
    along_flow: 1000
    across_flow: 1400
    concrete: 21
    steel: SD30
    bars:
      - {face: all, bars: D29@125, cover: 100}
    hoops: {bars: φ9@250}
  pier:
    name: 堰柱
    shape: oval
    along_flow: 8000
    across_flow: 2000
    slots:
      - {face: both, width: 600, depth: 300}
    concrete: 21
    steel: SD30
    bars:
      - {face: all, bars: D25@125, cover: 120}
    hoops: {bars: D19@150}

piers:
  - id: P1
    bottom: 12.0
    top: 16.0
    section: pier
    posts:
      - {x: -1.5, section: post}
      - {x: 1.5, section: post}
    deck:
      underside: 19.6
      beam:
        width: 1200
        depth: 1400
        concrete: 21
        steel: SD30
        top: [{bars: 8-D29, cover: 100}]
        bottom: [{bars: 8-D29, cover: 100}]
        stirrups: {bars: D16@150, legs: 4}
    loads:
      - {name: 操作台, weight: 380, elevation: 20.7}
      - {name: 操作室, weight: 220, elevation: 22.4}
      - {name: 開閉装置, weight: 60, elevation: 21.4, x: 0}
      - {name: 管理橋, weight: 180, elevation: 16.5, on: pier, x: 3.0}
    foundation:
      along_flow: 10.0
      across_flow: 7.0
      thickness: 1.7
      slab:
        concrete: 21
        steel: SD30
        flow: {bottom: [{bars: D25@125, cover: 150}], top: [{bars: D22@125, cover: 100}]}
        across: {bottom: [{bars: D25@125, cover: 175}], top: [{bars: D22@125, cover: 120}]}
      piles:
        type: steel-pipe
        method: driven
        diameter: 600
        length: 12.0
        corrosion: 2.0
        sections: [{thickness: 12, grade: SKK400}]
        x: [-4.0, -2.4, -0.8, 0.8, 2.4, 4.0]
        y: [-2.5, 0.0, 2.5]
