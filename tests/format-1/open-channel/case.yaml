# 左右で背面土の高さが異なるフルーム（架空）。
# An invented flume with more backfill on one side than on the other.
format: 1
kind: open-channel
name: 例幹線水路 No.7
standard: land-improvement
importance: A

site:
  place: 栃木県真岡市
  boring: boring.csv

concrete: 24
steel: SD345

flume:                        # outer は土に接する面 / outer is the face against the soil
  floor: 17.9
  width: 3.5
  water_depth: 2.0
  friction: 0.6               # 砕石の上 / on crushed stone
  left:
    height: 2.4
    thickness: 300
    top_thickness: 200
    outer: {bars: D16@250, cover: 70}
    inner: {bars: D13@250, cover: 70}
    backfill:
      level: 20.2
      unit_weight: 18
      phi: 30
      surcharges: [{load: 10, start: 0.5, permanent: false}]
  right:
    height: 2.4
    thickness: 300
    top_thickness: 200
    outer: {bars: D16@250, cover: 70}
    inner: {bars: D13@250, cover: 70}
    backfill: {level: 19.6, unit_weight: 18, phi: 30}
  base:
    thickness: 350
    overhang: 0.2
    outer: {bars: D16@250, cover: 80}
    inner: {bars: D13@250, cover: 70}
