"""The files that go into a batch and come out of it."""

import csv

from taishin import examples


def inventory_writer(folder, default_head):
    """Copy the open channel into 水路, and return a function that writes an inventory beside it, as Excel would."""
    examples.copy("open-channel", folder / "水路")

    def write(*rows, head=default_head):
        (folder / "台帳.csv").write_text("\n".join([head, *rows]), "cp932")
        return folder / "台帳.csv"

    return write


def summary_rows(out):
    with (out / "summary.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))
