"""Soil test summaries (土質試験結果一覧表): STBnnnn.XML, STLIST.XML, and the records inside a version 1.10 boring."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from dataclasses import replace
from statistics import fmean

from taishin.formats.files import InputFile, parse_number, tidy
from taishin.formats.grading import Fractions
from taishin.formats.xml_file import Element, is_blank, number_of, parse, text_of
from taishin.ground.boring import Boring, Sample, SoilProperties
from taishin.text import Text, advice


def with_soil_tests(boring: Boring, file: InputFile) -> Boring:
    """Give a boring the samples of its own hole from a soil test summary."""
    root = parse(file)
    notes = list(boring.notes)
    if root.tag != "SOILTESTLIST":
        raise file.refusal(
            Text(
                f"土質試験結果一覧表の XML ではありません（ルート要素 {root.tag}）。",
                f"This is not a soil test summary: its root element is {root.tag}.",
            ),
            Text("STBnnnn.XML または STLIST.XML を指定してください。", "Name an STBnnnn.XML or STLIST.XML."),
        )
    holes: dict[str, list[Element]] = {}
    for record in root.iter("試験情報"):
        holes.setdefault(text_of(record, "地点名") or text_of(root, "地点名"), []).append(record)
    matching = [name for name in holes if tidy(name) == tidy(boring.name)] or [
        name for name in holes if _plain(name) == _plain(boring.name)
    ]
    lookalikes = [name for name in holes if _unpunctuated(name) == _unpunctuated(boring.name)]
    if lookalikes and not matching:
        other = Text(
            f"土質試験の地点「{lookalikes[0]}」はボーリング「{boring.name}」とは別の孔のため、その試験値は使わない。",
            f"The soil tests of '{lookalikes[0]}' are not used, as the boring is '{boring.name}'.",
        ) + advice("同じ孔なら名前を一致させる必要がある。", " If it is the same hole, make the names agree.")
        return replace(boring, notes=[*notes, other])
    if not matching and len(holes) > 1:
        listed = ", ".join(holes)
        raise file.refusal(
            Text(
                f"ボーリング「{boring.name}」の試験がありません。このファイルの地点: {listed}",
                f"No test is of the boring '{boring.name}'. The file's holes are: {listed}",
            ),
            Text(
                "そのボーリングの試験結果を指定するか、ボーリング名を一致させてください。",
                "Name that boring's tests, or make the names agree.",
            ),
        )
    if not matching and holes:
        name = next(iter(holes))
        notes.append(
            Text(
                f"土質試験の地点名「{name}」がボーリング名「{boring.name}」と異なる。同じ孔か確認を要する。",
                f"The soil tests are named for '{name}', the boring '{boring.name}'. Check that they are the same hole.",
            )
        )
    samples = samples_of([record for name in matching or holes for record in holes[name]], notes)
    end = max((stratum.bottom for stratum in boring.strata), default=math.inf)
    if outside := ", ".join(f"{sample.top:g}" for sample in samples if not 0 <= sample.top <= end + 1):
        notes.append(
            Text(
                f"深度 {outside} m の試料は孔の外にあり、使わない。",
                f"The samples at {outside} m lie outside the hole, and are not used.",
            )
        )
    if not samples:
        notes.append(Text("土質試験のファイルに試料がない。", "The soil test file has no samples."))
    return replace(boring, samples=samples or boring.samples, notes=notes)


def _plain(name: str) -> str:
    """B-1 is B1, but No.1-1 is not No.11, nor 1.1k 11k: what parts two digits is kept."""
    text = re.sub(r"[\s_‐−ー-]+", "-", tidy(name)).lower()
    return re.sub(r"(?<![0-9])[.-]+|[.-]+(?![0-9.-])", "", text)


def _unpunctuated(name: str) -> str:
    return re.sub("[.-]", "", _plain(name))


def samples_of(records: Sequence[Element], notes: list[Text]) -> list[Sample]:
    """Read the samples of some records, and add any doubts to `notes`."""
    samples = []
    for record in records:
        top = number_of(record, "上端深度", "_上端深度")
        if top is not None:
            bottom = number_of(record, "下端深度", "_下端深度")
            samples.append(
                Sample(top, bottom if bottom and bottom > top else top, _properties(record, f"{top:.2f} m", notes))
            )
    return samples


def _properties(record: Element, where: str, notes: list[Text]) -> SoilProperties:
    def value(*names: str, least: float = 0.0, most: float = 100.0) -> float | None:
        text = text_of(record, *names)
        found = number_of(record, *names)
        if found is not None and least <= found <= most:
            return found
        if not is_blank(text) and found not in (-1, 0) and tidy(text).upper() != "NP":
            notes.append(
                Text(
                    f"試料 {where} の{names[0]}「{text}」は使えない値のため除いた。",
                    f"Sample at {where}: {names[0]} '{text}' is not a usable value, and is left out.",
                )
            )
        return None

    def free_item(pattern: str) -> float | None:
        items = (
            item for item in record.iter("その他") if re.search(pattern, tidy(text_of(item, "項目名")), re.IGNORECASE)
        )
        return next(
            (found for item in items if (found := number_of(item, "試験値")) is not None and 0 <= found <= 100), None
        )

    fines, doubt = Fractions(
        gravel=value("礫分", "_粒度_礫"),
        sand=value("砂分", "_粒度_砂"),
        silt=value("シルト分", "_粒度_シルト"),
        clay=value("粘土分", "_粒度_粘土"),
        stones=value("石分", "_粒度_石"),
    ).fines()
    if doubt:
        notes.append(Text(f"試料 {where}: ", f"Sample at {where}: ") + doubt)
    if fines is None:
        fines = free_item(r"細粒分|^fc")
    if (strength := free_item("液状化強度|RL20")) is not None:
        notes.append(
            Text(
                f"試料 {where} に液状化強度比 {strength:g} の試験値があるが、用いていない。",
                f"Sample at {where} has a tested cyclic strength of {strength:g}.",
            )
            + advice(
                "使う場合は site.corrections の RL に指定する。", " To use it, give it as RL under site.corrections."
            )
        )
    plasticity = tidy(text_of(record, "塑性指数", "_塑性指数")).upper()
    non_plastic = plasticity == "NP" or parse_number(plasticity) == -1
    density = value("湿潤密度", "_湿潤密度", least=1.01, most=3.0)
    unconfined = [
        qu
        for element in record.iter()
        if "一軸圧縮強さ" in str(element.tag) and (qu := parse_number(element.text or "")) and qu > 0
    ]
    return SoilProperties(
        unit_weight=None if density is None else round(9.8 * density, 2),
        FC=None if fines is None else round(fines, 2),
        IP=0.0 if non_plastic else value("塑性指数", "_塑性指数", most=900),
        D50=value("D50", least=1e-5, most=500),
        D10=value("D10", least=1e-6, most=500),
        qu=fmean(unconfined) if unconfined else None,
    )
