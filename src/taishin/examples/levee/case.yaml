# 液状化する砂層の上の堤防（架空）。x は川表向きで、天端の中心が 0。
# An invented levee on sand that liquefies. x runs toward the river, from the crest's middle.
format: 1
kind: levee
name: 例川 左岸 3.2k 堤防
standard: river-r2            # または / or river-h24

site:
  place: 福井県坂井市
  boring: boring.csv

check_water:
  ordinary: 6.2               # 平常時の最高水位 / highest ordinary level
  waves: 0.3
  # tide: 0.5
  # tsunami: 6.8
  regional_subsidence: 0.2    # 広域な地盤沈降 / regional subsidence

section:
  dimensions: {crest: 10.0, crest_width: 6.0, land_slope: 2.5, river_slope: 2.5, land: 5.0, river: 5.0, sunk: 0.4}
  # 折れ線でも指定できる / or as lines of [x, elevation]:
  # surface: [[-15.5, 5.0], [-3, 10.0], [3, 10.0], [15.5, 5.0], [30, 5.0], [36, 2.0]]
  # base: [[-15.5, 5.0], [0, 4.6], [15.5, 5.0]]
  fill: {soil: sand, N: 8, unit_weight: 18, FC: 25, D50: 0.2, c: 5, phi: 30}
  water_level: [[-18, 3.5], [0, 4.4], [18, 3.5]]
  boring_x: -20
  # 対策 / countermeasures:
  # improvements:
  #   - {name: 締固め, x: [-21, -13], top: 5.0, bottom: -3.0, soil: sand, N: 28, FC: 15, unit_weight: 19}
  # sheet_piles:
  #   - {id: S1, x: 15.5, top: 5.0, tip: -11.0, profile: 50H, steel: SY390}
