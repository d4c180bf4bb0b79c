"""Renew the tutorial's pictures in docs/tutorial, by the test that follows it in both languages.

It needs the test extra, Chromium, and a Japanese font among the system's, such as those of pylopdf_fonts_jp.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image

ROOT = Path(__file__).parents[1]
PICTURES = ROOT / "docs" / "tutorial"

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as taken:
        walk = [sys.executable, "-m", "pytest", "-n0", "tests/web/test_tutorial.py", *sys.argv[1:]]
        done = subprocess.run(walk, cwd=ROOT, env=os.environ | {"TAISHIN_SCREENSHOTS": taken}, check=False)
        PICTURES.mkdir(exist_ok=True)
        for file in Path(taken).glob("tutorial-*.png"):
            picture = Image.open(file).convert("RGB").quantize(256, Image.Quantize.FASTOCTREE, dither=Image.Dither.NONE)
            picture.save(PICTURES / file.name.removeprefix("tutorial-"), optimize=True)
    sys.exit(done.returncode)
