# 地上式の逆 T 擁壁式ファームポンド（架空）。
# An invented pond with inverted T walls, standing on the ground.
format: 1
kind: farm-pond-rc
name: 例地区 第1号ファームポンド
standard: land-improvement
importance: A

site:
  place: 鹿児島県鹿屋市
  boring: boring.csv

concrete: 24
steel: SD345

wall:                         # かかと (heel) が池の側 / the heel lies in the pond
  underside: 49.0
  height: 5.2
  top_width: 0.35
  front_batter: 0.06
  base_thickness: 0.7
  toe: 1.0
  heel: 3.6

bars:                         # outer は、たて壁では池の側、底版では下面 / outer is the stem's wet face, and the base's underside
  stem:
    outer: {bars: D22@125, cover: 100}
    inner: {bars: D16@250, cover: 100}
  base:
    outer: {bars: D19@250, cover: 110}
    inner: {bars: D22@125, cover: 100}

pond: {water_depth: 4.0, length: 24}

foundation: {ground_level: 50.0, friction: 0.6, allowable_bearing: 300}
