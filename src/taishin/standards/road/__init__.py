"""What the river guideline leaves to the 道路橋示方書 (JRA). Its volumes were not at hand: see each reference's basis."""

from taishin.calc import Basis, Source
from taishin.text import Text

H14_V = Source(
    Text("道示Ⅴ(H14)", "JRA V (H14)"),
    Basis.UNCONFIRMED,
    title=Text(
        "道路橋示方書・同解説 Ⅴ 耐震設計編（日本道路協会、平成14年）",
        "JRA Specifications for Highway Bridges, part V: seismic design (2002)",
    ),
)
H24_V = Source(
    Text("道示Ⅴ(H24)", "JRA V (H24)"),
    Basis.UNCONFIRMED,
    title=Text(
        "道路橋示方書・同解説 Ⅴ 耐震設計編（日本道路協会、平成24年）",
        "JRA Specifications for Highway Bridges, part V: seismic design (2012)",
    ),
)
H24_IV = Source(
    Text("道示Ⅳ(H24)", "JRA IV (H24)"),
    Basis.UNCONFIRMED,
    title=Text(
        "道路橋示方書・同解説 Ⅳ 下部構造編（日本道路協会、平成24年）",
        "JRA Specifications for Highway Bridges, part IV: substructures (2012)",
    ),
)
