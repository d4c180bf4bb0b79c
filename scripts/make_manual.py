"""Write the manual's generated pages, in both languages.

python scripts/make_manual.py [--check | --figures]      --check only fails if a page is stale
"""

import io
import sys
from pathlib import Path

from manual import clauses, inputs
from manual.about import ABOUT

DOCS = Path(__file__).parents[1] / "docs"
FOLDERS = {"en": DOCS, "ja": DOCS / "ja"}
NOTICE = "<!-- Written by scripts/make_manual.py; edit that, or the code. -->\n"


def draw() -> None:
    from PIL import Image

    import taishin
    from taishin.calc import Worksheet
    from taishin.report.drawing import render
    from taishin.site import assemble
    from taishin.standards.river import R2

    for kind in ABOUT:
        case, sheet = taishin.load_example(kind), Worksheet()
        figures = case._facility.sketch(assemble(R2, case._survey, sheet, case._facility.setting()), sheet)
        chosen = figures[: 3 if kind == "floodwall" else 2]
        for lang, folder in FOLDERS.items():
            parts = [Image.open(io.BytesIO(render(figure, lang, "png"))).convert("RGB") for figure in chosen]
            whole = Image.new("RGB", (parts[0].width, sum(part.height for part in parts)))
            for index, part in enumerate(parts):
                whole.paste(part, (0, sum(above.height for above in parts[:index])))
            whole.quantize(32).save(folder / "kinds" / f"{kind}.png", optimize=True)


def main() -> int:
    pages = {DOCS / name: NOTICE + text for name, text in clauses.pages().items()}
    for lang, folder in FOLDERS.items():
        pages |= {folder / name: NOTICE + text for name, text in inputs.pages(lang).items()}
    stale = [path for path, text in pages.items() if not path.exists() or path.read_text("utf-8") != text]
    if "--check" in sys.argv:
        print(*(f"{path.relative_to(DOCS)} is stale. Run python scripts/make_manual.py" for path in stale), sep="\n")
        return int(bool(stale))
    for path in stale:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(pages[path], "utf-8")
    if "--figures" in sys.argv:
        draw()
    return 0


if __name__ == "__main__":
    sys.exit(main())
