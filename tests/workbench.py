"""A workbench of the tests' own, on loopback."""

import subprocess
import sys
from contextlib import contextmanager

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
"""For Chromium, which otherwise calls home."""


@contextmanager
def serving(folder):
    command = [sys.executable, "-m", "taishin", "serve", folder, "--no-browser", "--lang", "en"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield process.stdout.readline().strip()
        finally:
            process.kill()
