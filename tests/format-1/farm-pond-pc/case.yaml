# ドーム屋根の PC タンク（架空、1,000 m³）。
# An invented prestressed tank of 1,000 m³ under a dome.
format: 1
kind: farm-pond-pc
name: 例地区 第2号ファームポンド
standard: land-improvement
importance: A

site:
  place: 宮崎県都城市
  boring: boring.csv

concrete: 36
steel: SD345

tank:
  floor: 50.0
  diameter: 14.0
  height: 7.4
  water_depth: 6.5
  thickness: 250
  foot: fixed                 # fixed, hinged, free（後の 2 つには anchors） / the last two take anchors
  bars:
    outer: {bars: D13@200, cover: 55}
    inner: {bars: D16@200, cover: 55}
  hoop_bars: D13@200
  prestress:
    hoops:                    # 下からの区間ごと / by band, from the floor up
      - {top: 2.5, area: 800}
      - {top: 5.0, area: 600}
      - {top: 7.4, area: 350}
    stress: 950
    yield_stress: 1570
    vertical_area: 800
    vertical_stress: 600
  roof: {weight: 750, height: 0.9}
  slab_thickness: 0.5
  slab_diameter: 15.5

foundation: {ground_level: 50.0, friction: 0.6}
