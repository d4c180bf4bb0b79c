"""What the reader of any format hands over, before the user's keys choose from it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from taishin.errors import InputError, Problem
from taishin.formats.files import InputFile
from taishin.formats.records.record import Channel
from taishin.mechanics.arrays import Floats
from taishin.text import Text

GET_IT_AGAIN = Text("配布元から取得し直してください。", "Get the file again from its source.")


class DoubtfulRecord(InputError):
    """The numbers can be read, but what they mean is in doubt. A case goes on without the record."""


def doubt(file: InputFile, cause: Text, remedy: Text, line: int | None = None) -> DoubtfulRecord:
    return DoubtfulRecord(Problem(cause, remedy, None, str(file.path), line))


@dataclass(frozen=True, eq=False)
class RecordTrace:
    """One series of a file, in the file's unit."""

    values: Floats
    channel: Channel = field(default_factory=Channel)
    unit: str | None = None
    """As a formal field or the column's head states it."""
    column: int | None = None
    label: str = ""
    """The column's head as written."""
    is_acceleration: bool = True
    is_unit_certain: bool = True


@dataclass(frozen=True)
class RecordContents:
    """Every series that a file holds, with what its head says of them."""

    traces: Sequence[RecordTrace]
    step: float | None
    """The step is that which the format or a column of time gives."""
    title: str = ""
    """The free text of the head, in lower case. Its words weigh less than the user's keys."""
    steps_in_head: Sequence[float] = ()
    notes: Sequence[Text] = ()
    names_its_channels: bool = False
    """Whether a component that the file lacks is certainly a slip in the input."""
