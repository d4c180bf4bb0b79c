"""The quantities of piers and gate posts."""

from taishin.calc.steps import term

DAMPING_OF_MEMBERS = term("h_p", "躯体の減衰定数", "damping of the members", "")
EFFECTIVE_MASS_OF_FIRST_MODE = term("m_1", "1 次モードの有効質量比", "effective mass of the first mode", "")
PLAY_BETWEEN_LEAF_AND_GUIDES = term("c", "扉体と戸当りの遊間", "play between the leaf and its guides", "mm")
ROTATIONAL_STIFFNESS_OF_MEMBER = term("k_θ", "部材の回転剛性", "rotational stiffness of the member", "kN·m/rad")
ROTATIONAL_STIFFNESS_OF_SLAB = term("K_θ", "床版の曲げによる回転剛性", "rotational stiffness of the slab", "kN·m/rad")
SEISMIC_HINGE_MOMENTS = term("ΣM_E", "塑性ヒンジの Mu のうち慣性力による分の和", "sum of the hinges' Mu that inertia takes", "kN·m")
SHEAR_SPAN = term("h", "部材端から反曲点までの距離", "distance from the end to the point of contraflexure", "m")
ULTIMATE_LATERAL_STRENGTH = term("P_u", "終局水平耐力", "ultimate lateral strength", "kN")
UNIT_DISPLACEMENT = term("δ_1", "水平震度 1 の慣性力による変位", "displacement at a seismic coefficient of 1", "mm")
WEIGHT_FOR_INERTIA = term("W", "慣性力に用いる重量", "weight for inertia", "kN")
YIELD_LATERAL_STRENGTH = term("P_y", "降伏水平耐力", "yield lateral strength", "kN")
