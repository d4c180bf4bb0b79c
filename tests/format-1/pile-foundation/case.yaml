# 作用力を与えて照査する杭基礎（架空）。水流方向の両端の列は斜杭。
# An invented pile foundation under given loads. The outer rows along the flow are battered.
format: 1
kind: pile-foundation
name: 例機場 吐出水槽基礎
standard: land-improvement
importance: A                 # 上部構造物の重要度 / that of what it carries

site:
  place: 福井県坂井市
  boring: boring.csv

top: 2.5
column: {along_flow: 4.0, across_flow: 4.5}

foundation:
  along_flow: 7.5
  across_flow: 6.0
  thickness: 1.4
  ground_level: 3.0
  slab:
    concrete: 24
    steel: SD345
    flow: {bottom: [{bars: D25@125, cover: 180}], top: [{bars: D22@125, cover: 100}]}
    across: {bottom: [{bars: D22@125, cover: 205}], top: [{bars: D19@125, cover: 120}]}
  piles:
    type: steel-pipe
    method: driven
    diameter: 600
    length: 15.5
    sections:
      - {length: 6.0, thickness: 14, grade: SKK400}
      - {thickness: 9, grade: SKK400}
    x: [-3.0, -1.0, 1.0, 3.0]
    y: [-2.25, 0.0, 2.25]
    batter: {flow: [-10, 0, 0, 10]}

loads:                        # 床版底面の中心 (kN, kN·m) / at the middle of the slab's underside
  - {motion: L1, direction: flow, V: 6200, H: 1600, M: 5400, coefficient: 0.25}
  - {motion: L1, direction: across, V: 6200, H: 1600, M: 5400, coefficient: 0.25}
  - {motion: L2-1, direction: flow, V: 6200, H: 3500, M: 12400, coefficient: 0.58, elastic_coefficient: 1.3}
  - {motion: L2-1, direction: across, V: 6200, H: 3500, M: 12400, coefficient: 0.58, elastic_coefficient: 1.3}
  - {motion: L2-2, direction: flow, V: 6200, H: 3900, M: 12700, coefficient: 0.58, elastic_coefficient: 1.75}
  - {motion: L2-2, direction: across, V: 6200, H: 3900, M: 12700, coefficient: 0.58, elastic_coefficient: 1.75}
