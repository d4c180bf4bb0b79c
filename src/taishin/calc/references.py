"""Where a formula comes from, and how sure we are of it."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from enum import StrEnum

from taishin.text import Text


class Basis(StrEnum):
    """The basis says how far a formula has been confirmed against its source."""

    STANDARD = "standard"
    SECOND_HAND = "second-hand"
    UNCONFIRMED = "unconfirmed"
    OWN = "own"

    @property
    def label(self) -> Text:
        return _BASIS_LABELS[self]


_BASIS_LABELS = {
    Basis.STANDARD: Text("基準に記載", "in the standard"),
    Basis.SECOND_HAND: Text("二次資料で確認", "confirmed second-hand"),
    Basis.UNCONFIRMED: Text("原典未照合", "not compared with the original"),
    Basis.OWN: Text("独自の方法", "our own method"),
}


@dataclass(frozen=True)
class Ref:
    """A reference holds edition, clause and equation together, because equation numbers repeat between clauses."""

    label: Text
    basis: Basis
    source: Source | None = field(default=None, compare=False)

    def but(self, basis: Basis) -> Ref:
        """Return the same reference on another basis."""
        return replace(self, basis=basis)


@dataclass(frozen=True)
class Source:
    """A source is a standard or another publication, whose clauses, equations and tables can be cited."""

    name: Text
    basis: Basis = Basis.STANDARD
    title: Text | None = None
    """A publication has its full title, for the report's list of standards. A customary method has none."""

    def clause(self, clause: str = "") -> Ref:
        return Ref(self.name + f" {clause}".rstrip(), self.basis, self)

    def eq(self, clause: str, number: str) -> Ref:
        return Ref(self.name + Text(f" {clause} 式({number})", f" {clause} eq. ({number})"), self.basis, self)

    def table(self, clause: str, number: str) -> Ref:
        return Ref(self.name + Text(f" {clause} 表-{number}", f" {clause} Table {number}"), self.basis, self)


OWN = Ref(Text("taishin", "taishin"), Basis.OWN)
