"""A foundation's parts of the report, whatever its kind."""

from __future__ import annotations

from taishin.axes import Axis
from taishin.calc import Block, Cell, Paragraph, Section, Table, Working, columns
from taishin.foundations.caisson.foundation import CaissonFoundation
from taishin.foundations.foundation import Foundation, FoundationVerification
from taishin.foundations.naming import FOUNDATION, titled
from taishin.foundations.report import caisson, chapters
from taishin.foundations.unknown import UNKNOWN, UnknownFoundation
from taishin.tables import input_table
from taishin.text import Text

_NOMINAL = Text(
    "指定のない床版の寸法は、躯体がちょうど載る大きさ、厚さ 1 m と仮定した値である。",
    "A size of the slab that was not given is nominal: just large enough for what stands on it, and 1 m thick.",
)


def conditions(foundation: Foundation) -> list[Block]:
    """Tabulate a foundation's input, and draw what a table cannot show."""
    if isinstance(foundation, CaissonFoundation):
        return caisson.conditions(foundation)
    if isinstance(foundation, UnknownFoundation):
        return [input_table(titled(foundation.name, FOUNDATION), foundation.given), Paragraph(_NOMINAL)]
    return chapters.conditions(foundation)


def springs_section(foundation: Foundation) -> Section:
    """Write out the springs that the natural period was found with."""
    if isinstance(foundation, CaissonFoundation):
        return caisson.springs_section(foundation)
    if isinstance(foundation, UnknownFoundation):
        title = titled(foundation.name, Text("仮定した地盤ばね", "Trial springs"))
        return Section(title, [Working([step for springs in foundation.tried for step in springs[Axis.FLOW].steps])])
    return chapters.springs_section(foundation)


def foundation_section(verified: FoundationVerification) -> Section:
    """Write out a foundation's ground, loads and checks."""
    foundation = verified.foundation
    if isinstance(foundation, CaissonFoundation):
        return caisson.foundation_section(foundation, verified)
    if isinstance(foundation, UnknownFoundation):
        title = titled(foundation.name, FOUNDATION)
        unchecked: list[list[Cell]] = [
            [check.subject.title, check.motion and check.motion.value, check] for check in verified.checks
        ]
        table = Table(
            title + Text("の照査", ": verification"), [columns.ITEM, columns.MOTION, columns.VERDICT], unchecked
        )
        return Section(title, [Paragraph(UNKNOWN), table])
    return chapters.foundation_section(verified)
