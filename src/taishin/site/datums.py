"""The elevations of a case and of its boring must be on one datum."""

from __future__ import annotations

from collections.abc import Mapping

from taishin.errors import refusal
from taishin.formats.quantities import is_datum, on_datum, quantity_of
from taishin.ground.boring import Boring
from taishin.text import Text, advice

_COLLAR = "site.elevation"


def validate_datums(values: Mapping[str, str], boring: Boring) -> list[Text]:
    """Refuse mixed datums among `values`, the case's texts by key, and return a doubt where the boring names no datum.

    Nothing is converted, because the case's bare elevations might be on either datum.
    """
    marked = {key: parsed for key, text in values.items() if (parsed := quantity_of(text)) and is_datum(parsed.mark)}
    if not marked:
        return []
    collar_datum = marked[_COLLAR].mark if _COLLAR in marked else boring.datum
    first = next(iter(marked))
    datum = collar_datum or marked[first].mark or ""
    for key, quantity in marked.items():
        if quantity.mark != datum:
            source = Text("ボーリングの孔口標高", "the boring's collar") if collar_datum else Text(first, first)
            converted = on_datum(quantity.number, quantity.mark or "", datum)
            hint = "" if converted is None or quantity.unit not in ("", "m") else f" ({datum}{converted:+.3f})"
            raise refusal(
                Text(
                    f"{values[key]} の基準は、{source.ja}の基準 {datum} と異なります。",
                    f"{values[key]} is on another datum than {source.en}, which is on {datum}",
                ),
                Text(
                    f"すべての標高を {datum} で書くか{hint}、すべてを {quantity.mark} で書いて孔口標高も {_COLLAR} に {quantity.mark} で指定してください。",
                    f"Write every elevation on {datum}{hint}; or write all on {quantity.mark}, with the collar's as {_COLLAR}.",
                ),
                key,
            )
    if collar_datum or datum == "T.P.":
        return []
    return [Text(f"構造物の標高は {datum} であるが、孔口標高には基準の記載がないため、同じ {datum} とした。", f"The structure's elevations are on {datum}, and the collar's names no datum; it is taken to be on {datum} too.") + advice(f"{_COLLAR} に基準を付けて指定できる。", f" {_COLLAR} can give it with its datum.")]  # fmt: skip
