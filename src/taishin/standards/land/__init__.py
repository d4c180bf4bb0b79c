"""MAFF's 土地改良 seismic guideline: its table of requirements, its limit states and the methods that it names."""

from taishin.calc import Basis, Source
from taishin.text import Text

LAND = Source(
    Text("土地改良指針", "Land improvement guideline"),
    title=Text(
        "土地改良事業設計指針「耐震設計」（農林水産省、改定案）",
        "MAFF seismic design guideline for land improvement (revision draft)",
    ),
)
LAND_TABLE = LAND.table("5.8", "5.8.1")
HANDBOOK = Source(
    Text("土地改良 耐震設計の手引き", "Land improvement handbook"),
    title=Text(
        "土地改良施設 耐震設計の手引き（農林水産省）",
        "MAFF handbook for the seismic design of land improvement facilities",
    ),
)
"""This edition is printed beside the draft, and supplies what the draft omits."""
WATERWORKS = Source(
    Text("水道施設耐震工法指針", "JWWA seismic guideline"),
    Basis.SECOND_HAND,
    title=Text("水道施設耐震工法指針・解説（日本水道協会）", "JWWA guideline for the seismic design of waterworks"),
).clause()
WATERWORKS_RECALLED = WATERWORKS.but(Basis.UNCONFIRMED)
PRACTICE = Source(Text("慣用の方法", "Common practice"), Basis.UNCONFIRMED).clause()
