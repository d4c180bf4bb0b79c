"""Numbers in an inventory's cells."""

import pytest

from taishin.formats.files import InputFile
from taishin.formats.inventory import read_inventory


@pytest.mark.parametrize(
    ("row", "read"),
    [('a,b,"1,200.5"', "1200.5"), ('a,b,"1,200"', "1200"), ("a;b;0,450", "0.450"), ("a\tb\t1,200", "1,200")],
)
def test_a_comma_in_a_number_is_read_only_where_it_is_clear(tmp_path, row, read):
    path = tmp_path / "台帳.csv"
    path.write_text(row[1].join(["id", "case", "gate.weight"]) + "\n" + row, "cp932")
    (found,) = read_inventory(InputFile.read(path)).rows
    assert found.settings == {"gate.weight": read}
