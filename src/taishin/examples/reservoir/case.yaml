# 傾斜コアで改修したため池（架空）。貯水池は −x 側。
# An invented reservoir, rebuilt with a sloping core. The water lies toward −x.
format: 1
kind: reservoir
name: 例池
standard: land-improvement
importance: A

site:
  place: 香川県三豊市
  boring: boring.csv

soils:                        # c と phi は有効応力、undrained は完成直後の全応力 / c and phi are effective; undrained is for the end of construction
  fill: {name: 堤体盛土, unit_weight: 18.5, saturated_weight: 19.5, c: 12, phi: 31, ru: 0.15}
  core: {name: 刃金土, unit_weight: 18.0, saturated_weight: 19.0, c: 18, phi: 26, undrained: {c: 35, phi: 10}}
  ground: {name: 基礎地盤, unit_weight: 19.0, saturated_weight: 20.0, c: 10, phi: 35}

section:
  dimensions: {crest: 58.0, crest_width: 4.0, upstream_slope: 2.2, downstream_slope: 2.0, upstream_toe: 50.5, downstream_toe: 50.0}
  type: zoned                 # または / or homogeneous
  body: fill
  layers:
    - {soil: ground, top: [[-18.5, 50.5], [18, 50.0]]}
  zones:
    - {name: 傾斜コア, soil: core, outline: [[-3.5, 57.3], [-1.5, 57.3], [-9.0, 49.0], [-13.5, 49.0]]}
  floor: 43.0                 # これより下をすべり面は通らない / no circle goes below this
  drain: 12.0                 # 水平ドレーンの上流端 / upstream end of the blanket drain

water: {full: 56.2, flood: 56.9, low: 51.5}

search:
  method: modified-fellenius  # fellenius, bishop
  least_depth: 1.0
