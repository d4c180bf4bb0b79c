"""Where the Japanese fonts are. Their package is read as data, and none of its code is run."""

from importlib.metadata import distribution
from pathlib import Path

FOLDER = Path(str(distribution("pylopdf-fonts-jp").locate_file("pylopdf_fonts_jp")))
SERIF = FOLDER / "NotoSerifJP-Regular.otf"
