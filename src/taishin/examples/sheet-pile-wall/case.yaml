# ゼロメートル地帯の自立式鋼管矢板の特殊堤（架空）。矢板は x = 0、x は川表向き。
# An invented cantilever wall of pipe piles, before land that lies below the tide. It stands at x = 0.
format: 1
kind: sheet-pile-wall
name: 例川 左岸 0.4k 矢板特殊堤
standard: river-r2

site:
  place: 福井県坂井市
  boring: boring.csv

check_water: {ordinary: 0.6, tide: 0.9, waves: 0.5, regional_subsidence: 0.3}
land_level: 0.8               # 照査外水位より低いと耐震性能2 / below the check level, performance 2 is required

wall:
  top: 2.8
  tip: -13.0
  pipe: {diameter: 700, thickness: 12}   # または / or profile: IVw, 50H …
  steel: SKY490
  corrosion: 1.0

section:
  land: 1.5
  bed: -1.5
  water_level: 0.5
  river_level: 0.2
  # surcharge: 10             # 地震時の背面の載荷重 kN/m² / load on the land during the earthquake

# methods: [pressures]        # 省略時は pressures と deformation の両方 / by default both routes
