"""The base of the input models. A field's meaning, unit and range are stated once, here in its declaration."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from difflib import get_close_matches
from enum import StrEnum
from functools import cache
from typing import Any, ClassVar, TypeVar, get_args

from pydantic import BaseModel, ConfigDict, Field, ValidationError, ValidationInfo, field_validator
from pydantic.fields import FieldInfo
from pydantic_core import ErrorDetails

from taishin.calc import Origin, Step
from taishin.errors import InputError, Problem, refusal
from taishin.formats.form_hints import FormHints, add_hints, hints_of
from taishin.formats.quantities import Measure, quantity_of
from taishin.formats.vocabulary import choice_for, is_another_steel
from taishin.formats.yaml_slips import typing_slip
from taishin.text import Text, join

NAME = r"^[A-Za-z0-9_-]{1,20}$"
"""Of anything whose name becomes part of the ids of checks."""
ELEVATION = ("m", -200.0, 3800.0)
"""Unit and plausible range, for `about`."""
M = TypeVar("M", bound="Model")


def about(
    ja: str,
    en: str,
    unit: str = "",
    least: float | None = None,
    most: float | None = None,
    *,
    clause: str = "",
    **options: Any,
) -> Any:
    """Describe a field. `least` and `most` are what is plausible, so that a slip of units is caught."""
    extra = {"title_ja": ja, "unit": unit, "clause": clause}
    return Field(title=en, ge=least, le=most, json_schema_extra={k: v for k, v in extra.items() if v}, **options)


def _extra(field: FieldInfo, name: str) -> str:
    extra = field.json_schema_extra
    return str(extra.get(name, "")) if isinstance(extra, dict) else ""


def title_of(field: FieldInfo) -> Text:
    """Return a field's meaning in both languages."""
    return Text(_extra(field, "title_ja"), field.title or "")


def meaning_of(field: FieldInfo) -> Text:
    """Return a field's meaning as a report prints it, without what only tells how to fill it in."""
    return without_hints(title_of(field))


@cache
def without_hints(title: Text) -> Text:
    """Drop from a title what only tells how to fill the field in."""

    def kept(bracket: re.Match[str]) -> str:
        return "" if len(bracket[1]) > 8 or re.search("[a-z0-9。]|省略|のみ|ごと", bracket[1]) else bracket[0]

    return Text(re.sub("（([^（）]*)）", kept, title.ja), re.split(";|, such as|, by name", title.en)[0])


def unit_of(field: FieldInfo) -> str:
    return _extra(field, "unit")


class Model(BaseModel):
    """The base of every input model. It refuses unknown keys, and takes values as drawings write them."""

    model_config = ConfigDict(
        extra="forbid",
        frozen=True,
        allow_inf_nan=False,
        str_max_length=1000,
        defer_build=True,
        coerce_numbers_to_str=True,
        json_schema_extra=add_hints,
    )

    FORM: ClassVar[FormHints]

    @field_validator("*", mode="before")
    @classmethod
    def _as_drawings_write_it(cls, value: object, info: ValidationInfo) -> object:
        readings = info.context if isinstance(info.context, list) else []
        return _understood(value, *_vocabulary(cls, info.field_name or ""), readings)

    def unused(self) -> Mapping[str, Text]:
        """The fields that the others leave with no effect, each with the reason."""
        rules = (rule for hints in hints_of(type(self)) for rule in hints.only)
        return {name: rule.why for rule in rules if rule.why and not rule.holds_for(self) for name in rule.fields}

    def step(self, name: str, symbol: str) -> Step:
        """A numeric field as the start of a calculation."""
        field = type(self).model_fields[name]
        origin = Origin.GIVEN if name in self.model_fields_set else Origin.DEFAULT
        return Step(symbol, meaning_of(field), float(getattr(self, name)), unit_of(field), origin)


@cache
def _vocabulary(model: type[Model], name: str) -> tuple[tuple[str, ...], Measure | None]:
    """The fixed words that a field takes, and what its numbers measure."""
    field = model.model_fields[name]
    if any(models_in(field.annotation)):
        return (), None
    # An elevation is known by its range, also where that is on the items of a list.
    is_elevation = re.search(rf"Le\(le={ELEVATION[2]:g}\b", repr(field)) is not None
    measure = Measure(unit_of(field), is_elevation, is_depth=name.endswith("depth")) if unit_of(field) else None
    return tuple(choices_in(field.annotation)), measure


def _understood(value: object, choices: Sequence[str], measure: Measure | None, readings: list[Text]) -> object:
    """A value in the field's own words and unit. What had to be translated is added to `readings`."""
    if isinstance(value, list) and (choices or measure):
        return [_understood(item, choices, measure, readings) for item in value]
    if isinstance(value, dict) and measure:
        return {key: _understood(item, (), measure, readings) for key, item in value.items()}
    if not isinstance(value, str):
        return value
    if choice := choice_for(value, choices):
        if is_another_steel(value, choice):
            readings.append(
                Text(
                    f"鋼材 {value} は、同じ強度の {choice} として扱った。",
                    f"The steel {value} is taken as {choice}, which is of the same strength.",
                )
            )
        return choice
    if measure and (quantity := quantity_of(value)):
        number = measure.number_for(quantity)
        if number is not None and abs(number) != abs(quantity.number):
            own = f"{number:.6g} {measure.unit}"
            readings.append(Text(f"{value} は {own} に換算した。", f"{value} is converted to {own}."))
        return value if number is None else number
    return value


def unused_inputs(value: object, key: str = "") -> Iterator[tuple[str, Text]]:
    """Each dotted key that was given to no effect, with the reason."""
    parts: Iterable[tuple[object, object]] = ()
    if isinstance(value, Model):
        given = value.model_fields_set
        yield from ((key + name, why) for name, why in value.unused().items() if name in given and getattr(value, name))
        parts = ((name, getattr(value, name)) for name in type(value).model_fields if name in given)
    elif isinstance(value, dict):
        parts = value.items()
    elif isinstance(value, list):
        parts = enumerate(value)
    for name, part in parts:
        if isinstance(part, Model | dict | list):
            yield from unused_inputs(part, f"{key}{name}.")


def validated(model: type[M], data: object, readings: list[Text] | None = None) -> M:
    """Validate data as a model. `readings` gets a note of each unit that was converted and each steel that was renamed."""
    try:
        return model.model_validate(data, context=readings)
    except ValidationError as error:
        raise InputError(*(problem for details in error.errors() for problem in _problems(model, details))) from None


def choices_in(annotation: Any) -> Iterator[str]:
    """Yield the fixed words that a field's type allows."""
    if isinstance(annotation, type) and issubclass(annotation, StrEnum):
        yield from annotation
    for argument in get_args(annotation):
        yield from [argument] if isinstance(argument, str) else choices_in(argument)


def models_in(annotation: Any) -> Iterator[type[Model]]:
    """Yield the input models that a field's type holds."""
    if isinstance(annotation, type) and issubclass(annotation, Model):
        yield annotation
    for argument in get_args(annotation):
        yield from models_in(argument)


def _locate(model: type[Model], path: Sequence[str | int]) -> tuple[FieldInfo | None, list[str]]:
    """The field that a path names, and the keys allowed beside it."""
    models = [model]
    field = None
    siblings = list[str]()
    for part in path:
        fields = {name: info for candidate in models for name, info in candidate.model_fields.items()}
        if fields:
            siblings = list(fields)
        if part in fields:
            field = fields[str(part)]
            models = list(models_in(field.annotation))
    return field, siblings


def _problems(model: type[Model], details: ErrorDetails) -> list[Problem]:
    # A part in <> is the tag of a union, which the user never wrote.
    path = [part for part in details["loc"] if not str(part).startswith(("<", "[key]"))]
    name = ".".join(map(str, path))
    raised = details.get("ctx", {}).get("error")
    if isinstance(raised, InputError):
        return [Problem(p.cause, p.remedy, ".".join(filter(None, (name, p.field))) or None) for p in raised.problems]
    field, siblings = _locate(model, path)
    written = str(path[-1]) if details["type"] == "extra_forbidden" else details["input"]
    if isinstance(written, str) and (slip := typing_slip(written)):
        return [Problem(slip.cause, slip.remedy, name or None)]
    if details["type"] == "extra_forbidden":
        near = get_close_matches(str(path[-1]), siblings, 1)
        remedy = (
            Text(f"{near[0]} の誤りではありませんか。", f"Did you mean {near[0]}?")
            if near
            else Text("使える項目: ", "The keys here are: ") + join(siblings, ", ")
        )
        return [Problem(Text("この名前の項目はありません。", "Unknown key."), remedy, name)]
    return [Problem(_cause(details), _remedy(details, field), name or None)]


def _cause(details: ErrorDetails) -> Text:
    kind = details["type"]
    value = details["input"]
    shown = str(value)[:60]
    if kind == "missing" or value is None:
        return Text("必須の値がありません。", "A required value is missing.")
    if kind.startswith(("greater", "less")):
        return Text(f"{shown} は想定される範囲の外です。", f"{shown} is outside the plausible range.")
    if kind.startswith(("float", "finite")):
        return Text(f"「{shown}」は数値ではありません。", f"'{shown}' is not a number.")
    if kind.startswith("int"):
        return Text(f"「{shown}」は整数ではありません。", f"'{shown}' is not a whole number.")
    if kind in ("too_short", "too_long", "string_too_long", "string_too_short"):
        return Text("個数または長さが範囲の外です。", "There are too few or too many.")
    return Text(f"「{shown}」はここでは使えません。", f"'{shown}' cannot stand here.")


def _remedy(details: ErrorDetails, field: FieldInfo | None) -> Text:
    kind = details["type"]
    context = details.get("ctx", {})
    if kind in ("literal_error", "enum"):
        choices = str(context["expected"]).replace("'", "").replace(" or ", ", ")
        return Text(f"次のいずれかにしてください: {choices}", f"Use one of: {choices}")
    if kind.startswith("bool"):
        return Text("true または false にしてください。", "Write true or false.")
    if kind in ("list_type", "tuple_type"):
        return Text(
            "[a, b] または「- 」で始まる行の並びで書いてください。",
            "Write a list: [a, b], or lines that start with '- '.",
        )
    if kind in ("model_type", "dict_type", "model_attributes_type"):
        return Text("「項目: 値」の形で書いてください。", "Write it as 'key: value' entries.")
    if "min_length" in context or "max_length" in context:
        least = context.get("min_length")
        most = context.get("max_length")
        return (
            Text(f"{least} 以上にしてください。", f"Give at least {least}.")
            if least
            else Text(f"{most} 以下にしてください。", f"Give at most {most}.")
        )
    if field is None or not field.title:
        return Text("taishin schema で書式を確認してください。", "See taishin schema for the form.")
    bounds = [getattr(limit, name) for name in ("ge", "le") for limit in field.metadata if hasattr(limit, name)]
    span = f"{' – '.join(f'{bound:g}' for bound in bounds)} {unit_of(field)}".strip()
    remedy = Text("{title}{span}を指定してください。", "Give the {title}{span}.").format(
        title=title_of(field), span=f" ({span})" if span else ""
    )
    if unit_of(field) == "N/mm²" and kind.startswith("less"):
        return remedy + Text(
            "旧単位の値は 210 kgf/cm2 のように単位を付けてください。",
            " Write a value in old units with its unit, as 210 kgf/cm2.",
        )
    return remedy


def refuse_repeats(ids: Sequence[str], field: str, taken: Sequence[str] = ()) -> None:
    """Refuse an id that is used twice, or is among those `taken`."""
    for index, name in enumerate(ids):
        if name in (*taken, *ids[:index]):
            cause = Text(f"記号 {name} が重複しています。", f"The id {name} is used twice.")
            raise refusal(
                cause, Text("それぞれに別の id を付けてください。", "Give each its own id."), f"{field}.{index}.id"
            )
