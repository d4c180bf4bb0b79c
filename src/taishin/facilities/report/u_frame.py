"""The place of a gate's frame among the chapters of its piers."""

from __future__ import annotations

from collections.abc import Sequence

from taishin.calc import Section
from taishin.facilities.report.piers import FOUNDATIONS
from taishin.structures.u_frame.checks.frame import UFrameVerification
from taishin.structures.u_frame.report.chapter import frame_chapter


def with_frame_chapter(chapters: Sequence[Section], frame: UFrameVerification | None) -> list[Section]:
    """Put the frame's chapter, if there is a frame, before that of the foundation which it loads."""
    if frame is None:
        return list(chapters)
    place = [chapter.title for chapter in chapters].index(FOUNDATIONS)
    return [*chapters[:place], frame_chapter(frame), *chapters[place:]]
