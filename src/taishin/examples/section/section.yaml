# 1 断面の計算（架空の胸壁のつけ根、幅 1 m あたり）。 taishin section section.yaml --report 断面.pdf
# One section under given forces: the foot of an invented breast wall, per metre.
format: 1
kind: section
name: 例川樋門 胸壁つけ根

# 断面は strip（壁・版）、beam（梁）、section（柱・堰柱）のいずれか 1 つ。寸法は mm。
# Give one of strip (a wall or slab), beam, and section (a column or pier). Sizes are in mm.
strip:
  thickness: 500
  concrete: 210 kgf/cm2                 # 単位を付ければ換算する / a value with its unit is converted
  steel: SD30
  outer: {bars: D19@125, cover: 100}    # 正の M で引張。cover は鉄筋中心まで / stretched by a positive M; cover to the centres
  inner: {bars: D13@250, cover: 100}    # 単鉄筋なら省略 / leave out for bars at one face only
  # stirrups: {bars: D13@250, pitch: 500}

# beam:                                 # 正の M で下側が引張 / a positive M stretches the bottom
#   width: 600
#   depth: 900
#   concrete: 21
#   steel: SD295
#   top: [{bars: 3-D22, cover: 70}]
#   bottom: [{bars: 5-D25, cover: 70}]
#   stirrups: {bars: D13@200}

# section:                              # ケースの sections: と同じ。各断面力に direction: flow か across が要る
#   along_flow: 900                     # as under sections: in a case; each set of forces needs a direction
#   across_flow: 1200
#   concrete: 18
#   steel: SR24
#   bars: [{face: all, bars: φ25@150, cover: 80}]
#   hoops: {bars: φ13@250}

# N は圧縮が正 (kN)、M は図心まわり (kN·m)、S (kN)。 / N is positive in compression, and M is about the centroid.
forces:
  - {state: ordinary, N: 45, M: 95, S: 70}           # 常時: 許容応力度と比べる / against allowable stresses
  - {state: seismic, N: 45, M: 16.5 tf·m, S: 115}    # 地震時: 許容応力度を 1.5 倍 / raised by 1.5
  - {state: L2-2, N: 45, M: 230, S: 150}             # レベル2: Mu、Ps と比べる / against Mu and Ps

# 旧計算書の条件に合わせるとき / to follow an old calculation's conventions
# allowable: {concrete: 70 kgf/cm2, bars: 1600 kgf/cm2, shear: 3.6 kgf/cm2}   # 常時の値 / ordinary values
# compression_bars: false               # 単鉄筋として計算 / leave out the bars on the compressed side
# arm_ratio: 0.875                      # τ = S/(b·j·d)
# modular_ratio: 15
# in_water: false                       # 常時の σsa を 160 から 180 N/mm² に / raises the ordinary σsa from 160 to 180
