"""The quantities of the ground and its motions."""

from taishin.calc.steps import term

ALLOWABLE_MOMENT_RATIO = term("c_a", "許容曲げモーメントと降伏曲げモーメントの比", "allowable moment over the yield moment", "")
HINGE_MARGIN = term("c_h", "塑性化する部位が明確とみなす耐力比", "strength ratio that makes the place of yielding clear", "")
LEAST_FIRST_MODE_MASS = term("m_req", "1 次モードの有効質量比の下限", "least effective mass of the first mode", "")
LEAST_STRENGTH_OF_WAVES = term("s_req", "入力地震動の強さの下限（設計スペクトル比）", "least strength of the waves, against the design spectrum", "")
MEAN_N_VALUE = term("N", "平均N値", "mean N value", "")
NEGLIGIBLE_P_DELTA = term("θ_0", "P-Δ 効果を無視できる上限", "greatest share of P-Δ that is neglected", "")
OVERSTRENGTH = term("c_o", "先に降伏する部材の耐力の割増し", "overstrength of the member that yields first", "")
PEAK_GROUND_ACCELERATION = term("a_max", "地盤面の最大加速度", "peak acceleration of the ground surface", "cm/s²")
POST_AMPLIFICATION = term("c_a", "堰柱の上の門柱の応答の増幅率", "amplification of posts that stand on a pier", "")
REQUIRED_FACTOR_OF_SAFETY = term("F_a", "必要安全率", "required factor of safety", "")
REQUIRED_SLIDING_SAFETY = term("F_a", "滑動に対する必要安全率", "required factor against sliding", "")
SEISMIC_BASE_DEPTH = term("H_B", "耐震性能照査上の基盤面の深度", "depth of the seismic base", "m")
STRENGTH_OF_WAVES = term("s", "入力地震動の強さ（設計スペクトル比）", "strength of the waves, against the design spectrum", "")
TESTED_DEFORMATION_MODULUS = term("E_0", "孔内水平載荷試験・室内試験による変形係数", "modulus from a borehole or laboratory test", "kN/m²")
TOTAL_OVERBURDEN_STRESS = term("σ_v", "全上載圧", "total overburden", "kN/m²")
