"""The quantities of a reservoir's slopes."""

from taishin.calc.steps import term

ALLOWABLE_SETTLEMENT = term("δ_a", "許容沈下量", "allowable settlement", "m")
CASE_COEFFICIENT = term("k_h", "このケースの水平震度", "seismic coefficient of this case", "")
CREST_ABOVE_FULL_LEVEL = term("h_f", "堤頂と常時満水位の差", "height of the crest above the full level", "m")
DESIGN_SEISMIC_COEFFICIENT = term("K_h", "設計水平震度", "design seismic coefficient", "")
FACTOR_OF_GIVEN_CIRCLE = term("F_s", "指定した円の安全率", "factor of a given circle", "")
FACTOR_OF_SAFETY = term("F_s", "すべりに対する安全率", "factor of safety", "")
SHARE_OF_SEISMIC_COEFFICIENT = term("c_k", "設計水平震度に対する割合", "share of the seismic coefficient", "")
SLIP_MASS_AMPLIFICATION = term("c_A", "すべり土塊の加速度の地表に対する倍率", "acceleration of the slip mass over that of the ground", "")
YIELD_COEFFICIENT = term("k_y", "降伏震度", "yield coefficient", "")
