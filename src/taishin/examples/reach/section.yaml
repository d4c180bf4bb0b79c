# 一連区間の標準断面（架空）。断面ごとの距離標、天端高、水位、ボーリングは reach.csv で置き換える。
# The typical section of an invented reach. reach.csv gives each section its chainage, crest, water level and boring.
format: 1
kind: levee
name: 例川 左岸 堤防
river: 例川
bank: left                    # 左岸 / or right, 右岸
standard: river-r2

site:
  place: 福井県坂井市
  boring: clay.csv

check_water:
  ordinary: 1.2               # 平常時の最高水位 / highest ordinary level
  waves: 0.3
  tsunami: 4.6                # 施設計画上の津波水位 / level of the planning tsunami
  regional_subsidence: 0.3    # 広域な地盤沈降 / regional subsidence

section:
  dimensions: {crest: 6.5, crest_width: 5.0, land_slope: 3.0, river_slope: 3.0, land: 2.0, river: 2.0}
  fill: {soil: sand, N: 8, unit_weight: 18, FC: 25, D50: 0.2, c: 5, phi: 30}
  water_level: 0.8
  boring_x: -18
