"""The quantities of a reservoir's slopes."""

from taishin.calc.steps import term

ALLOWABLE_SETTLEMENT = term("δ_a", "許容沈下量", "allowable settlement", "m")
CASE_COEFFICIENT = term("k_h", "このケースの水平震度", "seismic coefficient of this case", "")
CREST_ABOVE_FULL_LEVEL = term("h_f", "堤頂と常時満水位の差", "height of the crest above the full level", "m")
DESIGN_SEISMIC_COEFFICIENT = term("K_h", "設計水平震度", "design seismic coefficient", "")
FACTOR_OF_GIVEN_CIRCLE = term("F_s", "指定した円の安全率", "factor of a given circle", "")
FACTOR_OF_SAFETY = term("F_s", "すべりに対する安全率", "factor of safety", "")
MEAN_CREST_SETTLEMENT = term("δ", "堤頂の沈下量の平均", "settlement of the crest, mean of the waves", "m")
SHARE_OF_SEISMIC_COEFFICIENT = term("c_k", "設計水平震度に対する割合", "share of the seismic coefficient", "")
SLIP_CIRCLE_RADIUS = term("r", "臨界円の半径", "radius of the circle", "m")
SLIP_CIRCLE_X = term("x_c", "臨界円の中心の位置", "position of the circle's centre", "m")
SLIP_CIRCLE_Z = term("z_c", "臨界円の中心の標高", "elevation of the circle's centre", "m")
SLIP_DRIVING_FORCE = term("T", "自重によるすべる力", "driving force of the weight", "kN/m")
SLIP_MASS_AMPLIFICATION = term("c_A", "すべり土塊の加速度の地表に対する倍率", "acceleration of the slip mass over that of the ground", "")
SLIP_RESISTING_FORCE = term("R", "すべりに抵抗する力", "resisting force", "kN/m")
SLIP_SEISMIC_FORCE = term("T_e", "震度 1 あたりのすべる力", "driving force of a unit coefficient", "kN/m")
YIELD_COEFFICIENT = term("k_y", "降伏震度", "yield coefficient", "")
