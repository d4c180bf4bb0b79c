"""The quantities of walls, flumes and tanks."""

from taishin.calc.steps import term

AREA_THAT_CHANNEL_DISPLACES = term("A_o", "外形の断面積", "area that the channel displaces", "m²")
BASE_SHEAR = term("Q", "側壁の下端のせん断力", "base shear", "kN")
EARTH_REACTION_ON_FAR_SIDE = term("P_R", "反対側の反力土圧", "earth's reaction on the far side", "kN")
HEIGHT_OF_BACKFILL_ON_FAR_SIDE = term("H", "反対側の背面土の高さ", "height of the backfill on the far side", "m")
HOOP_BARS = term("A_s", "円周方向の鉄筋", "hoop bars", "mm²/m")
HOOP_COMPRESSION = term("N_θ", "円周方向の圧縮力", "hoop compression", "kN/m")
HOOP_PRESTRESS = term("N_p", "プレストレスによる円周方向の圧縮力", "hoop compression from the prestress", "kN/m")
HYDRODYNAMIC_FORCE = term("H_l", "動水圧の合力（二乗和の平方根）", "hydrodynamic force, as the root of the squares", "kN")
PLAIN_CONCRETE_WEIGHT = term("γ_c", "無筋コンクリートの単位体積重量", "unit weight of plain concrete", "kN/m³")
RADIUS_OF_WALL_MIDDLE = term("R_m", "側壁の中心の半径", "radius of the wall's middle", "m")
SURCHARGE_OVER_HEEL = term("Q", "かかと版上の載荷重", "surcharge over the heel", "kN")
TENSION_IN_METRE_OF_WALL = term("n_M", "転倒モーメントによる周長あたりの引張力", "tension in a metre of wall, from overturning", "kN/m")
THICKNESS_OF_WALL = term("t", "側壁の厚さ", "thickness of the wall", "m")
UNIT_WEIGHT_OF_WALL_WITH_WATER = term("q′", "水を含む換算単位体積重量", "unit weight of the wall with its water", "kN/m³")
WALL_SHEAR_PER_METRE = term("q", "周長あたりの最大せん断力", "greatest shear in a metre of wall", "kN/m")
WEIGHT_OF_BASE_SLAB = term("W_b", "底版の重量", "weight of the slab", "kN")
WEIGHT_OF_IMPULSIVE_WATER = term("W_i", "固定水の重量", "weight of the impulsive water", "kN")
WEIGHT_OF_WALL = term("W_w", "側壁の重量", "weight of the wall", "kN")
WEIGHT_OF_WATER = term("W_l", "水の重量", "weight of the water", "kN")
WEIGHT_ON_METRE_OF_FOOT = term("n", "周長あたりの側壁と屋根の重量", "weight on a metre of the foot", "kN/m")
