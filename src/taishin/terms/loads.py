"""The quantities of earth and water loads."""

from taishin.calc.steps import term

ANGLE_OF_SLIP_LINE = term("ω", "すべり角", "angle of the slip line", "°")
AUXILIARY_ANGLE = term("Δ", "補助角", "auxiliary angle", "°")
GRADUAL_LIQUEFIED_THRUST = term("P_Ls", "液状化した背面土の土圧（漸増成分）", "liquefied backfill, gradual pressure", "kN")
HYDRODYNAMIC_PRESSURE = term("p_d", "地震時動水圧", "hydrodynamic pressure", "kN/m²")
MEAN_SLOPE_BEHIND_VIRTUAL_BACK = term("β", "仮想背面の後方の平均勾配", "mean slope behind the virtual back", "°")
OSCILLATING_LIQUEFIED_THRUST = term("P_Ld", "液状化した背面土の土圧（振動成分）", "liquefied backfill, oscillating pressure", "kN")
OVERBURDEN_AT_WATER_TABLE = term("σ′_v", "地下水位での有効上載圧", "effective overburden at the water table", "kN/m²")
SHORT_TANK_FACTOR = term("β", "水槽の長さによる動水圧の補正係数", "reduction of the water pressure in a short tank", "")
SLIP_LENGTH_BELOW_CRACK = term("l", "亀裂より下のすべり面の長さ", "length of the slip line below the crack", "m")
SOIL_ABOVE_WATER_TABLE = term("h_1", "地下水位以浅の土層厚", "soil above the water table", "m")
SURCHARGE = term("q", "載荷重", "surcharge", "kN/m²")
WEIGHT_OF_WEDGE = term("W", "くさびの重量（載荷重を含み、浮力を除く）", "weight of the wedge, with surcharge, less buoyancy", "kN")
WHOLE_WEIGHT_OF_WEDGE = term("W_t", "くさびの全重量", "whole weight of the wedge", "kN")
