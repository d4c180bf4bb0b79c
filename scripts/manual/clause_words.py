"""The Japanese for the subjects and reasons in the table of clauses."""

import re

_WORDS = {
    "Scope and terms": "適用の範囲と用語の定義", "Seismic performance": "耐震性能", "Performance": "耐震性能",
    "Motions and required performance": "照査に用いる地震動と耐震性能", "Effects of an earthquake; snow and tsunami": "地震の影響、積雪と津波",
    "Effects of an earthquake": "地震の影響", "Motions; site-specific ones": "地震動一般、対象地点の地震動", "Level 1 spectrum": "レベル1地震動",
    "Level 2 spectra": "レベル2地震動", "Regional factors": "地域別補正係数", "Ground type": "地盤種別", "Design ground surface": "耐震性能照査上の地盤面",
    "Seismic base": "耐震性能照査上の基盤面", "Verification in general": "照査一般", "Static or dynamic method": "静的照査法と動的照査法の適用",
    "Limit state of Performance 1": "耐震性能1の限界状態", "Limit states of Performances 2 and 3": "耐震性能2と3の限界状態",
    "Order of the static method": "静的照査法の手順", "Inertia": "慣性力", "Earth pressure": "地震時土圧", "Hydrodynamic pressure": "地震時動水圧",
    "Level 1 coefficient": "レベル1地震動の水平震度", "Level 2 coefficients": "レベル2地震動の水平震度", "Structural characteristic factor": "構造物特性補正係数",
    "Liquefaction in general": "液状化一般", "Judging liquefaction": "液状化の判定", "Liquefied layers": "液状化が生じる土層の取扱い", "Liquefaction": "液状化",
    "Posts and piers": "門柱・堰柱", "Foundations": "基礎", "Foundation": "基礎", "Gates": "ゲート", "Barrels": "函渠", "Wall": "躯体", "Frame": "骨組",
    "Floor slabs": "堰柱床版", "Basis of the verification": "照査の基本", "Check water level": "照査で考慮する外水位", "Loads": "荷重",
    "Loads of the static method": "静的照査法の荷重", "Ground displacement": "地盤変位", "Performance, method and limit state": "耐震性能、照査方法、限界状態",
    "Height after the earthquake": "地震後の堤防高", "Effects; verification in general": "地震の影響、照査一般", "Method": "照査方法", "Methods": "照査方法",
    "Joints of a floodwall": "特殊堤の目地", "Other limit states": "その他の限界状態", "Order, loads and liquefaction": "手順、荷重、液状化", "Sheet piles": "矢板",
    "Limit states": "限界状態", "Loads and liquefaction": "荷重と液状化", "Members chosen to yield": "塑性化を考慮する部材",
    "Effects and limit states": "地震の影響と限界状態", "Loads; ground displacement": "荷重、地盤変位", "Coefficients": "設計水平震度",
    "Performance, spectra, damping and methods": "耐震性能、スペクトル、減衰定数、照査方法", "Allowable stress": "許容応力度法",
    "表-5.8.1, for all eleven facilities": "表-5.8.1（11 種の施設すべて）", "2.2, rest of 3": "2.2、3 のその他",
    "States the scope; nothing to compute": "適用範囲の規定で、計算はありません",
    "Lists the clauses that follow": "後に続く条項の列挙です", "A principle, which each part makes definite": "原則の規定で、各編が具体化します",
    "The step cites 道示Ⅴ (H24), whose formula it is": "式の出典である道示Ⅴ (H24) を引用して計算します",
    "It gives no formula; the steps cite the 水道施設耐震工法指針": "式の規定がないため、水道施設耐震工法指針を引用して計算します",
    "The user names them; no number follows": "利用者が指定します。数値の規定はありません",
    "The user chooses one; no number follows": "利用者が選びます。数値の規定はありません",
    "**Not at hand**; R2 6.2.5 and 6.2.6 stand in": "**原典を参照できていない**ため、R2 の 6.2.5 と 6.2.6 で代用します",
}  # fmt: skip
_PHRASES = {
    r"Met through (.*)": "{} の照査によって満たします",
    r"Defined in words; (.*) gives? their numbers": "文章による定義で、数値は {} にあります",
    r"Refers? to (.*)": "{} を参照する規定です",
    r"It takes its allowable stresses .*": (
        "許容応力度は河川砂防技術基準によるとされていますが、**その原典は参照できていません**。二次資料で確認した道示Ⅳ (H24) の値を用い、"
        "ゲートにはダム・堰施設技術基準の値（原典未照合）を用います"
    ),
}


def in_japanese(words: str) -> str:
    """Translate a cell. Anything but a clause's number must be listed above."""
    if re.fullmatch(r"[\d.,– ]+", words):
        return words
    if at_level := re.fullmatch(r"(.*), Level (\d)", words):
        return f"{_WORDS[at_level[1]]}（レベル{at_level[2]}地震動）"
    for pattern, phrase in _PHRASES.items():
        if found := re.fullmatch(pattern, words):
            return phrase.format(*(numbers.replace(" and ", " と ") for numbers in found.groups()))
    return _WORDS[words]
