# 農道橋（架空）の円柱橋脚。flow は橋軸直角方向、across は橋軸方向。
# The round column of an invented farm road bridge. The bridge runs across the flow.
format: 1
kind: bridge-pier
name: 例橋 P1 橋脚
standard: land-improvement
use: farm-road                # farm-road, aqueduct, pipe-bridge
importance: AA                # AA, A, B（表-5.8.1）

site:
  place: 福井県坂井市
  boring: boring.csv

sections:
  column:
    name: 柱
    shape: circle
    diameter: 2400
    concrete: 24
    steel: SD345
    bars:
      - {face: all, bars: 56-D32, cover: 150}
    hoops: {bars: D22@125, hooked: true, ties: {flow: 1, across: 1}}

pier:
  id: P1
  bottom: 11.0
  top: 18.5
  section: column
  loads:
    - {name: 張出し梁, weight: 520, elevation: 17.9, on: pier}
    # 固定支承のため、橋軸方向は 1 連分の慣性力を受ける / a fixed bearing takes a whole span's inertia
    - {name: 上部構造, weight: 2600, elevation: 19.2, on: pier, inertia: {across: 2900}}
  foundation:
    along_flow: 8.4
    across_flow: 8.4
    thickness: 2.0
    ground_level: 12.0
    slab:
      concrete: 24
      steel: SD345
      flow: &bars {bottom: [{bars: D32@125, cover: 200}], top: [{bars: D29@125, cover: 120}]}
      across: *bars
      stirrups: {bars: D19@250, pitch: 500}
    piles:
      type: cast-in-place
      diameter: 1200
      length: 14.0
      sections:
        - {length: 9.0, concrete: 24, steel: SD345, bars: 20-D25, cover: 160, hoops: D16@150}
        - {concrete: 24, steel: SD345, bars: 10-D25, cover: 160, hoops: D16@300}
      x: [-3.0, 0.0, 3.0]
      y: [-3.0, 0.0, 3.0]
