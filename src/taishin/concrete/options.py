"""Readings that the user may choose where the standards are silent."""

from __future__ import annotations

from typing import Annotated, Literal

from taishin.formats.model import Model, about


class MethodOptions(Model):
    """The readings that the user may choose where the standards are silent."""

    level21_strain: Annotated[
        Literal["type-1", "type-2"],
        about("レベル2-1地震動に用いるコンクリートの終局ひずみ", "ultimate concrete strain for Level 2-1"),
    ] = "type-1"
    cover: Annotated[
        Literal["lost", "kept"], about("終局時のかぶりコンクリート", "cover concrete at the ultimate state")
    ] = "lost"
    water_on_both_faces: Annotated[
        Literal["each", "once"], about("両側に水がある場合の動水圧", "hydrodynamic pressure where both faces are wet")
    ] = "each"
    deep_beam: Annotated[
        bool,
        about(
            "堰柱のせん断耐力にディープビーム効果を見込むか",
            "whether a squat pier's shear capacity takes the deep-beam effect",
        ),
    ] = False
