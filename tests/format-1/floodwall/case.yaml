# 杭基礎の逆 T 形の特殊堤（架空）の 1 ブロック。右岸にあり、堤内は右側。
# One block of an invented floodwall on piles. It is on the right bank, so the land is to its right.
format: 1
kind: floodwall
name: 例川 右岸 0.8k 特殊堤
standard: river-r2

site:
  place: 福井県坂井市
  boring: boring.csv
  today: {ground_level: 0.4}  # 液状化は前面の地盤高で判定 / liquefaction is judged for the ground in front

check_water: {ordinary: 1.0, tide: 1.6, waves: 0.6, regional_subsidence: 0.3}
land_level: 1.2               # 照査外水位より低いと耐震性能2 / below the check level, performance 2 is required

wall:
  bottom: 0.4
  top: 4.0
  thickness: 700
  top_thickness: 500
  concrete: 24
  steel: SD345
  back: {bars: D22@125, cover: 100}
  front: {bars: D19@250, cover: 100}
  water_level: 1.0            # 地震時の河川水位 / the river during the earthquake
  backfill: {side: right, top: 2.0, soil: sand-gravel, water_level: 0.8, unit_weight: 18, submerged_weight: 9}
  foundation:
    along_flow: 10.0          # 1 ブロックの延長 / length of one block
    across_flow: 4.0
    y: -0.5
    thickness: 1.0
    slab:
      concrete: 24
      steel: SD345
      flow: {bottom: [{bars: D16@250, cover: 200}], top: [{bars: D16@250, cover: 120}]}
      across: {bottom: [{bars: D22@125, cover: 180}], top: [{bars: D22@125, cover: 100}]}
    piles:
      type: steel-pipe
      method: driven
      diameter: 600
      length: 11.0
      sections: [{thickness: 12, grade: SKK400}]
      x: [-3.75, -1.25, 1.25, 3.75]
      y: [-1.25, 1.25]

joint:
  capacity: 100               # 止水板が追従できる食い違い (mm) / offset that the waterstop can follow
