# 台地から低地へ下る幹線パイプライン（架空）。区間は route.csv にある。
# An invented trunk pipeline that runs from a terrace down to the lowland. Its segments are in route.csv.
format: 1
kind: pipeline
name: 例幹線用水路
standard: land-improvement
importance: A

site:
  place: 千葉県香取市
  boring: boring.csv
borings:                      # 区間の boring 列から名前で使う / named by the route's boring column
  lowland: {boring: lowland.csv}

pipes:                        # 継手と樹脂管の許容値は製品による（ここでは架空の値） / limits of joints and plastics are the maker's; these are invented
  DIP800:
    material: ductile-iron
    diameter: 836
    thickness: 11
    joint: {spacing: 6, expansion: 60, angle: 2.1}
  STW800:                     # joint がなければ一体構造 / with no joint it is continuous
    material: steel
    diameter: 812.8
    thickness: 8
    corrosion: 0.5
  FRPM600:
    material: frpm
    diameter: 624
    thickness: 12
    modulus: 7400
    joint: {spacing: 4, expansion: 50, angle: 3}
    limits: {L1: {stress: 15}, L2-2: {stress: 30}}
  PE200:
    material: polyethylene
    diameter: 250
    thickness: 22.7
    limits: {L1: {strain: 2.0}, L2-2: {strain: 3.0}}

route: route.csv
