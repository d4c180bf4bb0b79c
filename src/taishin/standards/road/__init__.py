"""What the river guideline leaves to the 道路橋示方書 (JRA). Its volumes were not at hand: see each reference's basis."""

from taishin.calc import Basis, Source
from taishin.text import Text

H14_V = Source(Text("道示Ⅴ(H14)", "JRA V (H14)"), Basis.UNCONFIRMED)
H24_V = Source(Text("道示Ⅴ(H24)", "JRA V (H24)"), Basis.UNCONFIRMED)
H24_IV = Source(Text("道示Ⅳ(H24)", "JRA IV (H24)"), Basis.UNCONFIRMED)
