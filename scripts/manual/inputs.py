"""The pages made from the input models: one for each kind, and the reference of the blocks that they hold."""

from collections import Counter
from typing import Annotated, get_args, get_origin

from pydantic_core import PydanticUndefined

from taishin.facilities import KINDS, facility_class
from taishin.facilities.base import Facility
from taishin.formats.model import Model, choices_in, models_in, title_of, unit_of

_PIERS = "[piers](../piers.md), [foundations](../foundations.md)"
ABOUT = {
    "sluice-gate": f"Posts, piers, foundations, slabs and the gate. A middle pier carries one leaf and an end pier half, unless it gives `gate_share`. Methods and limits: {_PIERS}, [gates](../gates.md).",
    "weir": f"As a sluice gate, with a gate for each span, half carried by each pier named under `between`. Methods and limits: {_PIERS}, [gates](../gates.md).",
    "sluiceway": "Posts and gate, and the barrel and its joints under the levee's deformation. Methods and limits: [sluiceways](../sluiceways.md), [levees](../levees.md).",
    "levee": "The crest's height after liquefaction. Methods and limits: [levees](../levees.md).",
    "floodwall": "The wall, its foundation and its joints. Methods and limits: [levees](../levees.md), [foundations](../foundations.md).",
    "sheet-pile-wall": "The piles' stress and displacement, by pressures and by the deformation analysis. Methods and limits: [levees](../levees.md).",
    "pump-station": "The frame in both directions, and its foundation. Methods and limits: [buried structures](../buried.md).",
    "headworks": f"As a weir, by class of importance, with its walls. Methods and limits: [MAFF's standards](../kinds.md#under-maffs-standards), {_PIERS}.",
    "bridge-pier": f"The pier of a farm road bridge, an aqueduct or a pipe bridge, and its foundation. Methods and limits: [MAFF's standards](../kinds.md#under-maffs-standards), {_PIERS}.",
    "pile-foundation": "A pile group and its slab under given loads. Methods and limits: [MAFF's standards](../kinds.md#under-maffs-standards), [foundations](../foundations.md).",
    "retaining-wall": "Stability, and the stem, toe and heel. Methods and limits: [walls and ponds](../farm.md).",
    "open-channel": "A flume's walls and base, its sliding and its uplift. Methods and limits: [walls and ponds](../farm.md).",
    "farm-pond-pc": "A prestressed tank's wall, foot, sloshing and stability. Methods and limits: [walls and ponds](../farm.md).",
    "farm-pond-rc": "A cantilever wall, full and empty. Methods and limits: [walls and ponds](../farm.md).",
    "reservoir": "Slip circles on both slopes, and in class AA the crest's settlement. Methods and limits: [reservoirs](../reservoirs.md).",
    "pipeline": "Pipes, joints and uplift along a route. Methods and limits: [buried structures](../buried.md).",
    "box-culvert": "The cross-section, the joints and uplift. Methods and limits: [buried structures](../buried.md).",
}


def _blocks() -> dict[type[Model], str]:
    """Every model that a case can hold, with a heading of its own."""
    found, waiting = [], [facility_class(kind) for kind in reversed(KINDS)]
    while waiting:
        if (model := waiting.pop()) not in found:
            found.append(model)
            waiting += reversed(
                [inner for field in model.model_fields.values() for inner in models_in(field.annotation)]
            )
    names = {model: model.__name__.removesuffix("Input") for model in found if not issubclass(model, Facility)}
    counts = Counter(names.values())
    return {
        model: name
        if counts[name] == 1
        else f"{name} of {model.__module__.removesuffix('.inputs').rpartition('.')[2].replace('_', ' ')}"
        for model, name in names.items()
    }


def _container(annotation: object) -> str:
    if get_origin(annotation) in (list, dict, tuple):
        return "by name" if get_origin(annotation) is dict else "list"
    inner = get_args(annotation)[:1] if get_origin(annotation) is Annotated else get_args(annotation)
    return next(filter(None, map(_container, inner)), "")


def _table(model: type[Model], blocks: dict[type[Model], str], page: str, skipping: tuple[str, ...] = ()) -> list[str]:
    lines = ["| Key | Meaning | 意味 | Values | Default |", "|---|---|---|---|---|"]
    for key, field in model.model_fields.items():
        bounds = " to ".join(
            f"{getattr(limit, end):g}" for end in ("ge", "le") for limit in field.metadata if hasattr(limit, end)
        )
        links = [
            f"[{blocks[inner]}]({page}#{blocks[inner].lower().replace(' ', '-')})"
            for inner in dict.fromkeys(models_in(field.annotation))
        ]
        choices = ", ".join(f"`{choice}`" for choice in dict.fromkeys(choices_in(field.annotation)))
        values = [
            _container(field.annotation),
            *links,
            choices,
            f"{bounds} {unit_of(field)}".strip(),
            "true or false" * (field.annotation is bool),
        ]
        default = field.default
        usual = (
            "required"
            if default is PydanticUndefined
            else str(default).lower()
            if isinstance(default, bool)
            else ""
            if isinstance(default, Model) or default in (None, [], {})
            else str(default)
            if not isinstance(default, list)
            else ", ".join(map(str, default))
        )
        title = title_of(field)
        lines += [f"| `{key}` | {title.en} | {title.ja} | {'; '.join(filter(None, values))} | {usual} |"] * (
            key not in skipping
        )
    return lines


def pages() -> dict[str, str]:
    blocks, head = _blocks(), tuple(key for key in Facility.model_fields if key != "standard")
    reference = [
        "# Input reference",
        "",
        "The blocks of a case file. Each [kind](kinds.md) lists its own top-level keys; all have these.",
        "",
        *_table(Facility, blocks, ""),
    ]
    for model, name in blocks.items():
        reference += ["", f"## {name}", "", *_table(model, blocks, "")]
    found = {"reference.md": reference}
    for kind in KINDS:
        model = facility_class(kind)
        found[f"kinds/{kind}.md"] = [
            f"# {model.TITLE.en} ({model.TITLE.ja})", "", ABOUT[kind], "",
            f"The figure shows [the example](../../src/taishin/examples/{kind}/case.yaml) that `taishin init {kind} DIR` writes.", "",
            f'<img src="{kind}.png" width="640" alt="The example to scale">', "",
            "Besides [the keys of every case](../reference.md):", "", *_table(model, blocks, "../reference.md", head),
        ]  # fmt: skip
    return {name: "\n".join([*lines, ""]) for name, lines in found.items()}
