# 盛土を支える逆 T 形擁壁（架空）。
# An invented inverted T wall that holds an embankment.
format: 1
kind: retaining-wall
name: 例農道 第2号擁壁
standard: land-improvement
importance: A

site:
  place: 岡山県津山市
  boring: boring.csv

type: inverted-T              # gravity, leaning, L, inverted-T
concrete: 24
steel: SD345

wall:
  underside: 49.0
  height: 6.0
  top_width: 0.4
  back_batter: 0.05
  base_thickness: 0.7
  toe: 1.0
  heel: 3.4

bars:                         # outer は、たて壁では背面側、底版では下面 / outer is the stem's back, and the base's underside
  stem:
    outer: {bars: D22@125, cover: 100}
    inner: {bars: D16@250, cover: 100}
  upper:                      # 段落しより上 / above the cut-off
    height: 2.5
    outer: {bars: D22@250, cover: 100}
    inner: {bars: D16@250, cover: 100}
  base:
    outer: {bars: D19@250, cover: 110}
    inner: {bars: D25@125, cover: 100}

backfill:
  level: 55.0
  surface: [[2.7, 1.5]]       # 1:1.8 の法面、その先は水平 / a slope of 1:1.8, level beyond
  unit_weight: 20
  phi: 35
  surcharges:
    - {load: 10, start: 3.2, permanent: false}

foundation:                   # 杭基礎では piles / piles, for a piled wall
  ground_level: 50.0
  friction: 0.6
  allowable_bearing: 300
