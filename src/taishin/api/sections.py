"""The public function for one concrete section under given forces."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import nullcontext
from copy import deepcopy
from dataclasses import dataclass, field
from pathlib import Path
from typing import Annotated, Any, Literal

from taishin.api.cases import FilePath, Result, note_changes, note_overrides, result_of, through_guesses
from taishin.calc import Calculation, Step, Worksheet
from taishin.concrete.materials import Materials
from taishin.facilities.base import FORMAT, Findings, OverrideInput
from taishin.formats.description import unused_warnings
from taishin.formats.files import InputFile
from taishin.formats.model import about, validated
from taishin.formats.yaml_file import Document
from taishin.structures.lone_section.analysis import LoneSection
from taishin.structures.lone_section.checks import LoneSectionChecks, SectionUnderForces
from taishin.structures.lone_section.inputs import LoneSectionInput
from taishin.structures.lone_section.report import lone_section_chapters, lone_section_policy
from taishin.text import Lang, Text

_STANDARD = Text(
    "道路橋示方書 Ⅳ・Ⅴ（原典未照合）", "Specifications for Highway Bridges IV and V; not compared with the originals"
)
_CORNERS = {
    "Mc": "cracking_moment", "My0": "first_yield_moment", "phi_y0": "first_yield_curvature", "Mu": "ultimate_moment", "phi_u": "ultimate_curvature",
}  # fmt: skip


class SectionFile(LoneSectionInput):
    """The file that `taishin section` reads."""

    format: Annotated[int, about("ファイルの形式の版", "version of the file's format", "", FORMAT, FORMAT)] = FORMAT
    kind: Annotated[Literal["section"], about("ファイルの種類", "kind of file")] = "section"
    name: Annotated[str, about("断面の名前", "name of the section")] = "section"
    overrides: Annotated[
        dict[str, OverrideInput],
        about(
            "計算値の上書き（キーは HTML の計算書に表示）",
            "overrides of computed values, by the keys that the HTML report shows",
        ),
    ] = {}


@dataclass(frozen=True)
class SectionResult(Result):
    """The verdict on one section, with its stresses and capacities under each set of forces."""

    _loaded: Sequence[SectionUnderForces] = field(repr=False)

    @property
    def forces(self) -> list[dict[str, Any]]:
        """Each set of forces has its stresses, their allowable values, its capacities and its M-φ."""
        return [_numbers_of(loaded) for loaded in self._loaded]

    def to_dict(self, lang: Lang | None = None) -> dict[str, Any]:
        """Return what `taishin section --json` prints."""
        return super().to_dict(lang) | {"forces": self.forces}


def section(source: FilePath | Mapping[str, object], settings: Mapping[str, object] | None = None) -> SectionResult:
    """Check one concrete section, from its file or from a dict of the same keys. Raises `InputError`."""
    if isinstance(source, Mapping):
        document = Document(InputFile(Path(), b""), deepcopy(dict(source)))
        files = []
    else:
        document = Document.read(Path(source))
        files = [document.file]
    for key, value in (settings or {}).items():
        document.set(key, value)
    readings: list[Text] = []
    reported: list[SectionUnderForces] = []

    def verify(sheet: Worksheet) -> Findings:
        built = LoneSection(given, Materials(sheet, given.options))
        loaded = LoneSectionChecks(built).verify()
        if sheet.guesses.is_reported:
            reported[:] = loaded
        checks = [check for one in loaded for check in one.checks.values()]
        return Findings(_STANDARD, lone_section_chapters(built, loaded), checks, lone_section_policy(built))

    with document.placing() if files else nullcontext():
        given = validated(SectionFile, document.data, readings)
        findings, sheet, questions = through_guesses(verify, given.overrides)
    for warning in unused_warnings(given):
        sheet.warn(warning)
    note_changes(sheet, readings, document.settings, given)
    note_overrides(sheet, findings, given.overrides)
    calculation = Calculation(
        Text("断面計算書", "Calculation of a section"),
        given.name,
        "section",
        "road",
        _STANDARD,
        findings.chapters,
        findings.checks,
        sheet.notes,
        open_questions=questions,
        policy=findings.policy,
    )
    result = result_of(calculation, files)
    return SectionResult(result._calculation, result._inputs, reported)


def _value(step: Step | None) -> float | None:
    return step.value if step else None


def _numbers_of(loaded: SectionUnderForces) -> dict[str, Any]:
    given = loaded.given
    stresses = loaded.stresses
    capacities = loaded.capacities
    points = capacities and capacities.points

    def compared(*names: str) -> tuple[float | None, float | None]:
        """Return the stress and its limit from the first of these checks that there is. Level 2 compares forces."""
        for check in (loaded.checks[name] for name in names if name in loaded.checks):
            if check.limit and check.limit.unit == "N/mm²":
                return _value(check.demand), check.limit.value
        return None, None

    numbers: dict[str, Any] = {
        "name": given.name,
        "state": given.state,
        "direction": given.direction and given.direction.value,
        "N": given.N,
        "M": given.M,
        "S": given.S,
        "x": _value(stresses.neutral_axis) if stresses else None,
        **dict(zip(("sigma_c", "sigma_ca"), compared("concrete", "compression"), strict=True)),
        **dict(zip(("sigma_t", "sigma_ta"), compared("tension"), strict=True)),
        "sigma_s": _value(stresses.bar_tension) if stresses else None,
        "sigma_s_compression": _value(stresses.bar_compression) if stresses else None,
        "sigma_sa": compared("bars")[1],
        **dict(zip(("tau", "tau_a"), compared("shear", "shear-stress"), strict=True)),
        **{key: _value(getattr(points, name, None)) for key, name in _CORNERS.items()},
        "Ps": capacities and {motion.value: step.value for motion, step in capacities.cyclic_shear.items()},
        "Ps0": capacities.monotonic_shear.value if capacities else None,
        "curvature": None,
        "moment": None,
    }
    if capacities and points:
        curvatures, moments = capacities.flexure.curve(given.N)
        numbers |= {"curvature": curvatures.tolist(), "moment": moments.tolist()}
    return numbers
