"""The quantities that several kinds of structure share."""

from taishin.calc.steps import term

ALLOWABLE_ECCENTRICITY = term("e_a", "許容偏心量", "allowable eccentricity", "m")
AXIAL_FORCE = term("N", "軸力", "axial force", "kN")
CHARACTERISTIC_VALUE_OF_PILE = term("β", "杭の特性値", "characteristic value of the pile", "1/m")
CORRODED_DIAMETER = term("D_o", "腐食後の外径", "outside diameter after corrosion", "mm")
DEPTH_BELOW_SURFACE = term("x", "地表面からの深さ", "depth below the surface", "m")
DYNAMIC_POISSON_RATIO = term("ν_D", "地盤の動的ポアソン比", "dynamic Poisson's ratio", "")
EFFECTIVE_OVERBURDEN = term("σ′_v", "有効上載圧", "effective overburden", "kN/m²")
EXCESS_PORE_PRESSURE_RATIO = term("r_u", "過剰間隙水圧比", "excess pore pressure ratio", "")
GREATEST_RESPONSE_COEFFICIENT = term("k_h0", "応答震度の最大値", "greatest response coefficient", "")
INSIDE_DIAMETER = term("D_i", "内径", "inside diameter", "mm")
LENGTH_OF_TANK = term("B", "水槽の長さ", "length of the tank", "m")
LIQUEFACTION_RESISTANCE_FACTOR = term("F_L", "液状化に対する抵抗率", "liquefaction resistance factor", "")
NATURAL_PERIOD = term("T", "固有周期", "natural period", "s")
PEAK_RESPONSE_DUCTILITY = term("μ_r", "最大応答塑性率", "peak response ductility", "")
RESIDUAL_DISPLACEMENT = term("δ_R", "残留変位", "residual displacement", "mm")
WATER_DEPTH = term("H", "水深", "water depth", "m")
WIDTH_OF_BASE = term("B", "底面幅", "width of the base", "m")
YIELD_DISPLACEMENT = term("δ_y", "降伏変位", "yield displacement", "mm")
