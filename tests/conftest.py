import os

# Before numpy is imported: the workers would otherwise fight over the cores.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import pytest

from taishin import cli


@pytest.fixture
def command(capsys):
    def call(*arguments):
        code = cli.run([*map(str, arguments), *(() if "--lang" in arguments else ("--lang", "en"))])
        return code, *capsys.readouterr()

    return call
