"""The types of the fields that name bars and their grades."""

from __future__ import annotations

import re
from typing import Annotated

from pydantic import AfterValidator, ValidationInfo

from taishin.concrete.callouts import Callout
from taishin.errors import refusal
from taishin.formats.files import tidy
from taishin.formats.form_hints import NO_NOTE, Shown
from taishin.standards.road.materials import STEEL_GRADES
from taishin.text import Text, use_one_of


def _callout(text: str, info: ValidationInfo) -> str:
    count = Callout.parse(text).count or 0
    if count >= 100 and re.search("[×xX][0-9]+$", tidy(text)) and isinstance(info.context, list):
        info.context.append(Text(
            f"{text} は {count} 本と読んだ。間隔であれば @{count} と書く。",
            f"{text} is read as {count} bars. If that is their spacing, write @{count}.",
        ))  # fmt: skip
    return text


def _spaced(text: str) -> str:
    if Callout.parse(text).spacing is None:
        raise refusal(
            Text("間隔がありません。", "There is no spacing."),
            Text("D16@150 のように書いてください。", "Write it as D16@150."),
        )
    return text


def _grade(text: str) -> str:
    name = re.sub(r"[\s-]", "", tidy(text)).upper()
    if name not in STEEL_GRADES:
        raise refusal(
            Text(f"「{text}」は登録されている鉄筋の種類ではありません。", f"'{text}' is not a known grade of bar."),
            use_one_of(STEEL_GRADES),
        )
    return name


Bars = Annotated[str, AfterValidator(_callout), Shown(editor="bars", note=NO_NOTE)]
SpacedBars = Annotated[str, AfterValidator(_spaced), Shown(editor="spaced-bars")]
Grade = Annotated[str, AfterValidator(_grade), Shown(offers=tuple(STEEL_GRADES))]
USUAL_STRENGTHS = Shown(offers=("18", "21", "24", "27", "30", "36", "40"))
