"""The commission under which a case is verified, for the cover of its report."""

from __future__ import annotations

import datetime
from typing import Annotated

from pydantic import field_validator

from taishin.formats.model import Model, about, title_of
from taishin.text import Text


class ProjectInput(Model):
    """The project block holds what the cover prints. No calculation reads it."""

    title: Annotated[str, about("業務名", "Project", max_length=120)] = ""
    client: Annotated[str, about("発注者", "Client", max_length=80)] = ""
    contractor: Annotated[str, about("受注者", "Consultant", max_length=80)] = ""
    location: Annotated[str, about("場所", "Location", max_length=80)] = ""
    date: Annotated[str, about("年月", "Date", max_length=40)] = ""

    @field_validator("*", mode="before")
    @classmethod
    def _blank_or_dated(cls, value: object) -> object:
        return f"{value:%Y-%m-%d}" if isinstance(value, datetime.date) else value or ""

    def cover(self) -> list[tuple[Text, str]]:
        """List each label of the cover with its value, which is empty where it is left to fill in."""
        return [(title_of(field), getattr(self, name)) for name, field in type(self).model_fields.items()]
