"""The columns that recur in the tables of checks, studies and appendices."""

from taishin.calc.document import Column
from taishin.text import Text

ACHIEVED = Column(Text("計算値", "Computed"))
CHECK = Column(Text("照査項目", "Check"))
CLAUSE = Column(Text("条項", "Clause"))
DEMAND = Column(Text("応答値", "Demand"))
GOVERNING_CHECK = Column(Text("支配する照査", "Governing check"))
HIGHEST_RATIO = Column(Text("最大の比", "Highest ratio"), places=3)
ITEM = Column(Text("項目", "Item"))
LIMIT = Column(Text("制限値", "Limit"))
MEMBER = Column(Text("部材", "Member"))
MOTION = Column(Text("地震動", "Motion"))
RATIO = Column(Text("比", "Ratio"))
REASON = Column(Text("理由", "Reason"))
SOURCE = Column(Text("出典", "Source"))
UNIT = Column(Text("単位", "Unit"))
VALUE = Column(Text("値", "Value"))
VERDICT = Column(Text("判定", "Verdict"))
