"""The calculation record. It knows no engineering."""

from taishin.calc.checks import CaseVerdict, Check, Motion, Subject, Verdict, governing
from taishin.calc.document import Block, Calculation, Cell, Column, Paragraph, Section, Table
from taishin.calc.expression import PI, Comparison, Expr, constant, function, maximum, minimum, sqrt, total
from taishin.calc.figures import Area, Dimension, Discs, Figure, Label, Line, Mark, Panel, Points
from taishin.calc.references import OWN, Basis, Ref, Source
from taishin.calc.steps import (
    Decision,
    Origin,
    Step,
    assumed,
    computed,
    default,
    first_that_holds,
    formula,
    given,
    obtained,
)
from taishin.calc.worksheet import Note, NoteKind, Override, Worksheet

__all__ = [
    "OWN", "PI", "Area", "Basis", "Block", "Calculation", "CaseVerdict", "Cell", "Check", "Column", "Comparison",
    "Decision", "Dimension", "Discs", "Expr", "Figure", "Label", "Line", "Mark", "Motion", "Note", "NoteKind", "Origin",
    "Override", "Panel", "Paragraph", "Points", "Ref", "Section", "Source", "Step", "Subject", "Table", "Verdict",
    "Worksheet", "assumed", "computed", "constant", "default", "first_that_holds", "formula", "function", "given",
    "governing", "maximum", "minimum", "obtained", "sqrt", "total",
]  # fmt: skip
