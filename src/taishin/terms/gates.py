"""The quantities of gates and steelwork."""

from taishin.calc.steps import term

COEFFICIENT_OF_GATE_RESPONSE = term("k_hS", "ゲートの応答に相当する水平震度", "coefficient of the gate's response", "")
COMBINED_STRESS_RATIO = term("Σσ/σa", "許容応力度に対する比の和", "sum of the stresses over their allowables", "")
EFFECTIVE_WIDTH_OF_SKIN_PLATE = term("b_e", "スキンプレートの有効幅", "effective width of the skin plate", "mm")
FACTOR_FOR_WEB_SHARE_OF_AREA = term("K", "腹板と圧縮フランジの面積比による係数", "factor for the web's share of the area", "")
FLANGE_SLENDERNESS = term("l/b", "圧縮フランジの固定点間距離と幅の比", "free length of the flange over its width", "")
LOAD_ON_GIRDER = term("W", "主桁の分担荷重", "load on the girder", "kN")
MEAN_PRESSURE_ON_BAND = term("p_m", "区間の平均荷重強度", "mean pressure on the band", "kN/m²")
MOMENT_IN_STIFFENER = term("M", "縦補助桁の曲げモーメント", "moment in the stiffener", "kN·m")
RESIDUAL_DISPLACEMENT_OF_LEAF = term("δ_R", "ゲートの残留変位", "residual displacement of the leaf", "mm")
SECTION_MODULUS_AT_FLANGE = term("Z_f", "フランジ側の断面係数", "section modulus at the flange", "mm³")
SECTION_MODULUS_AT_SKIN_PLATE = term("Z_s", "スキンプレート側の断面係数", "section modulus at the skin plate", "mm³")
SKIN_PLATE_AFTER_CORROSION = term("t", "腐食後のスキンプレートの厚さ", "skin plate after corrosion", "mm")
WEB_TO_FLANGE_AREA = term("Aw/Ac", "腹板と圧縮フランジの面積比", "area of the web over that of the flange", "")
