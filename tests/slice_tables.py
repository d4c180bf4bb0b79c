"""The printed slices of a slip circle, for the tests of levees and reservoirs."""

import numpy as np

from taishin.calc import Table


def slice_columns(result, case):
    """Each column of that case's table by its head, without the row of totals."""
    title = f"Slices of the critical circle ({case})"
    found = next(
        block for block in result._calculation.blocks() if isinstance(block, Table) and block.title.en == title
    )
    values = np.array([row[1:] for row in found.rows[:-1]]).T
    return {column.head: numbers for column, numbers in zip(found.columns[1:], values, strict=True)}
