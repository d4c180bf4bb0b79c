"""MAFF's 土地改良 seismic guideline: its table of requirements, its limit states and the methods that it names."""

from taishin.calc import Basis, Source
from taishin.text import Text

LAND = Source(Text("土地改良指針", "Land improvement guideline"))
LAND_TABLE = LAND.table("5.8", "5.8.1")
HANDBOOK = Source(Text("土地改良 耐震設計の手引き", "Land improvement handbook"))
"""This edition is printed beside the draft, and supplies what the draft omits."""
WATERWORKS = Source(Text("水道施設耐震工法指針", "JWWA seismic guideline"), Basis.SECOND_HAND).clause()
WATERWORKS_RECALLED = WATERWORKS.but(Basis.UNCONFIRMED)
PRACTICE = Source(Text("慣用の方法", "Common practice"), Basis.UNCONFIRMED).clause()
