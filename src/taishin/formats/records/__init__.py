"""Accelerograms: K-NET and KiK-net, JMA's CSV, PEER's AT2, and text. Neither a unit nor a layout is guessed."""

from taishin.formats.records.contents import DoubtfulRecord
from taishin.formats.records.reading import read_record
from taishin.formats.records.record import Channel, Record, RecordInput, Sensor

__all__ = ["Channel", "DoubtfulRecord", "Record", "RecordInput", "Sensor", "read_record"]
