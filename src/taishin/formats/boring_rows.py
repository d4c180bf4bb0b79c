"""A boring as rows, from a table or written in the case file."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import fields
from typing import Annotated, Any, Self, TypeVar

from pydantic import ModelWrapValidatorHandler, PrivateAttr, field_validator, model_validator

from taishin.errors import refusal
from taishin.formats import log_notes
from taishin.formats.drives import Drive, drive_of
from taishin.formats.files import tidy
from taishin.formats.form_hints import NO_NOTE, FormHints, Shown
from taishin.formats.model import Model, about
from taishin.ground.boring import Boring, PenetrationTest, SoilProperties, Stratum
from taishin.ground.soils import VAGUE, Soil, typical_of
from taishin.text import Text, advice

MOST_ROWS = 500


class SoilValues(Model):
    """The measured or chosen values of a soil, all of them optional."""

    unit_weight: Annotated[float | None, about("土の単位体積重量（全重量）", "total unit weight", "kN/m³", 10, 30)] = (
        None
    )
    FC: Annotated[float | None, about("細粒分含有率", "fines content", "%", 0, 100)] = None
    IP: Annotated[float | None, about("塑性指数", "plasticity index", "", 0, 900)] = None
    D50: Annotated[float | None, about("50%粒径", "median grain size", "mm", 1e-5, 500)] = None
    D10: Annotated[float | None, about("10%粒径", "10 % grain size", "mm", 0, 500)] = None
    Vs: Annotated[float | None, about("せん断弾性波速度", "shear wave velocity", "m/s", 20, 5000)] = None
    c: Annotated[float | None, about("粘着力", "cohesion", "kN/m²", 0, 10_000)] = None
    phi: Annotated[float | None, about("せん断抵抗角", "angle of shearing resistance", "°", 0, 50)] = None
    qu: Annotated[float | None, about("一軸圧縮強度", "unconfined strength", "kN/m²", 0, 300_000)] = None
    RL: Annotated[float | None, about("試験による繰返し三軸強度比", "tested cyclic strength ratio", "", 0.01, 5)] = None
    E0: Annotated[
        float | None,
        about(
            "孔内水平載荷試験・室内試験による変形係数", "modulus from a borehole or laboratory test", "kN/m²", 100, 5e7
        ),
    ] = None
    alluvial: Annotated[bool | None, about("沖積層または堤体か", "whether it is alluvium or embankment")] = None

    FORM = FormHints(rare=("IP", "D50", "D10", "Vs", "qu", "RL", "E0", "alluvial"))

    @field_validator("IP", mode="before")
    @classmethod
    def _non_plastic(cls, value: object) -> object:
        return 0.0 if isinstance(value, str) and tidy(value).upper().replace(".", "") == "NP" else value

    @property
    def properties(self) -> SoilProperties:
        return SoilProperties(**{field.name: getattr(self, field.name) for field in fields(SoilProperties)})


class TestRow(SoilValues):
    """What was measured at one depth."""

    depth: Annotated[float, about("孔口からの深度", "depth below the collar", "m", 0.01, 500)]
    N: Annotated[float | None, about("N値", "N value", "", 0, 1500)] = None
    _drive: Drive | None = PrivateAttr(None)

    @model_validator(mode="wrap")
    @classmethod
    def _as_logged(cls, data: Any, handler: ModelWrapValidatorHandler[Self]) -> Self:
        written = data.get("N") if isinstance(data, dict) else None
        drive = drive_of(written) if isinstance(written, str) else None
        if drive is None:
            return handler(data)
        row = handler({**data, "N": drive.n})
        row._drive = drive
        return row

    @property
    def drive(self) -> Drive | None:
        """The row's penetration test as it was logged, if it has one."""
        return self._drive or (None if self.N is None else Drive(self.N, None, self.N))


Row = TypeVar("Row", bound=TestRow)


class BoringRow(TestRow):
    """One row of a boring, whose soil holds from the row above down to its depth."""

    soil: Annotated[
        str,
        about("土質（sand, clay, gravel, rock または土質名）", "soil: sand, clay, gravel, rock or a Japanese name"),
        Shown(note=NO_NOTE),
    ]

    FORM = FormHints(first=("depth", "N", "soil"), is_sheet=True)

    @model_validator(mode="after")
    def _soil_is_known(self) -> BoringRow:
        if typical_of(self.soil) is None:
            raise refusal(
                Text(f"「{self.soil}」から土質が分かりません。", f"'{self.soil}' is not a soil that is known here."),
                Text(
                    "sand, clay, gravel, rock または「シルト質砂」のような土質名にしてください。",
                    "Write sand, clay, gravel, rock, or a name such as シルト質砂.",
                ),
                "soil",
            )
        return self

    @property
    def stratum(self) -> Stratum:
        return Stratum(self.depth, self.soil, typical_of(self.soil) or VAGUE, self.alluvial, self.properties)


def boring_from_rows(name: str, rows: Sequence[BoringRow]) -> Boring:
    """Make a boring of rows that run from the top down. A problem names its row by its index."""
    for index in range(1, len(rows)):
        if rows[index].depth <= rows[index - 1].depth:
            raise refusal(
                Text(
                    f"深度 {rows[index].depth:g} m が前の行の {rows[index - 1].depth:g} m より深くありません。",
                    f"The depth {rows[index].depth:g} m is not below the {rows[index - 1].depth:g} m of the row before.",
                ),
                Text("深度の浅い順に、1 深度 1 行で並べてください。", "List each depth once, from the top down."),
                f"{index}.depth",
            )
    rows, notes = without_fractional_fines(rows, [row.stratum for row in rows])
    strata = [row.stratum for row in rows]
    if vague := ", ".join(dict.fromkeys(one.name for one in strata if one.typical.vague and not one.typical.void)):
        notes.append(Text(
            f"名称から土質が分からない層（{vague}）は砂質土として扱う。",
            f"Layers whose names do not say what soil they are ({vague}) are taken as sand.",
        ))  # fmt: skip
    notes += [log_notes.on_void(stratum) for stratum in strata if stratum.typical.void]
    drives = {row.depth: row.drive for row in rows if row.drive}
    tests = [PenetrationTest(depth, own.blows, own.penetration_mm, own.n, depth) for depth, own in drives.items()]
    notes += log_notes.on_tests((depth, drive.doubt) for depth, drive in drives.items())
    return Boring(name, strata, tests, notes=notes)


def without_fractional_fines(rows: Sequence[Row], strata: Sequence[Stratum]) -> tuple[list[Row], list[Text]]:
    """An FC of 0.92 on a clay is 92 % as a fraction, or a slip. Such values are dropped, and so are guessed and asked for."""

    def is_fine(row: Row) -> bool:
        return next((one for one in strata if one.bottom >= row.depth), strata[-1]).typical.soil is Soil.CLAY

    small = [row for row in rows if 0 < (row.FC or 0.0) <= 1]
    all_small = all((row.FC or 0.0) <= 1 for row in rows)
    dropped = [row for row in small if is_fine(row)]
    if all_small and dropped:
        dropped = small
    depths = ", ".join(f"{row.depth:g}" for row in dropped or small)
    said = Text(
        f"深度 {depths} m の細粒分含有率 FC は 1 以下で、% ではなく比率（0.92 = 92%）のおそれがある。",
        f"The fines content FC at {depths} m is 1 or less, and may be a fraction (0.92 for 92 %). ",
    ) + advice("% で書く必要がある。", "Give it in percent. ")
    if dropped:
        kept = [row.model_copy(update={"FC": None}) if row in dropped else row for row in rows]
        return kept, [
            said + Text("これらの値は使わず、土質名から仮定する。", "These values are not used; the soil's name is.")
        ]
    return list(rows), [said + Text("% と読んだ。", "It is read as percent.")] if small and all_small else []
