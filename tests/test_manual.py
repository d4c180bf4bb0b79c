"""The two languages of the manual say the same, and its links lead somewhere. Only files are read.

Whether the generated pages are current is for `scripts/make_manual.py --check`.
"""

import re
from pathlib import Path
from urllib.parse import unquote

import pytest

ROOT = Path(__file__).parents[1]
DOCS = ROOT / "docs"
JAPANESE = DOCS / "ja"
INDEX = JAPANESE / "README.md"
FOR_DEVELOPERS = {DOCS / "architecture.md", DOCS / "speed.md"}
TWINS = {ROOT / "README.md": ROOT / "README.ja.md"} | {
    page: JAPANESE / page.relative_to(DOCS)
    for page in sorted(DOCS.rglob("*.md"))
    if not page.is_relative_to(JAPANESE) and page not in FOR_DEVELOPERS
}
JAPANESE_PAGES = [ROOT / "README.ja.md", *sorted(JAPANESE.rglob("*.md"))]
WRITTEN = [page for page in TWINS if not page.read_text("utf-8").startswith("<!-- Written by")]
FENCED = re.compile(r"^ *```.*?\n(.*?)^ *```", re.MULTILINE | re.DOTALL)
SPAN = re.compile(r"`([^`]+)`")
TARGET = re.compile(r'\]\(([^)\s]+)\)|<img src="([^"]+)"')


def name(page: Path) -> str:
    return page.relative_to(ROOT).as_posix()


def prose(page: Path) -> str:
    return FENCED.sub("", page.read_text("utf-8"))


def heading_levels(page: Path) -> list[str]:
    return re.findall(r"^#+(?= )", prose(page), re.MULTILINE)


def table_lengths(page: Path) -> list[int]:
    return [table.count("\n") for table in re.findall(r"(?:^ *\|.*\n)+", prose(page), re.MULTILINE)]


def code_lines(page: Path) -> list[str]:
    lines = "".join(FENCED.findall(page.read_text("utf-8"))).splitlines()
    return [re.sub(r"(^|\s+)# .*", "", line).strip() for line in lines]


def keys(page: Path) -> set[str]:
    return {" ".join(span.split()) for span in SPAN.findall(prose(page))}


def numbers(page: Path) -> set[str]:
    """Whole numbers up to twelve are left out, since English spells them."""
    text = re.sub(r"(?<=\d),(?=\d{3})", "", TARGET.sub("", prose(page)))
    return {number for number in re.findall(r"\d+(?:\.\d+)*", text) if "." in number or int(number) > 12}


def anchors(page: Path) -> set[str]:
    """As GitHub makes them."""
    headings = re.findall(r"^#+ (.*)", TARGET.sub("", prose(page)), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links(page: Path) -> list[tuple[Path, str]]:
    """The file and the anchor of each link and image within the repository."""
    targets = [unquote(link or image) for link, image in TARGET.findall(SPAN.sub("", prose(page)))]
    parts = [target.partition("#") for target in targets if "://" not in target]
    return [((page.parent / file).resolve() if file else page, anchor) for file, _, anchor in parts]


def test_twins_link_to_each_other_first():
    assert set(JAPANESE_PAGES) == {*TWINS.values(), INDEX}
    for english, japanese in TWINS.items():
        assert links(english)[0] == (japanese, "")
        assert links(japanese)[0] == (english, "")


def test_the_index_lists_every_japanese_page():
    assert set(JAPANESE.glob("*.md")) - {file for file, _ in links(INDEX)} == {INDEX}


@pytest.mark.parametrize("page", WRITTEN, ids=name)
def test_twins_agree(page):
    for feature in (heading_levels, table_lengths, code_lines, keys, numbers):
        assert feature(page) == feature(TWINS[page]), f"The twins differ in their {feature.__name__}"


def test_every_link_resolves():
    found = {page: anchors(page) for page in [*ROOT.glob("README*.md"), *DOCS.rglob("*.md")]}
    broken = [
        f"{name(page)}: {file.name}#{anchor}"
        for page in found
        for file, anchor in links(page)
        if not file.exists() or (anchor and file in found and anchor not in found[file])
    ]
    assert broken == []


def test_japanese_pages_lead_to_japanese_pages():
    strays = [(name(page), name(file)) for page in JAPANESE_PAGES for file, _ in links(page)[1:] if file in TWINS]
    assert strays == []


def test_japanese_is_written_so_that_github_renders_it():
    """A line break shows as a space, and CommonMark does not see bold that has punctuation inside and a letter outside."""
    faults = []
    for page in JAPANESE_PAGES:
        text = SPAN.sub("`x`", prose(page))
        faults += [(name(page), found) for found in re.findall(r".{0,9}[、。ぁ-ヿ一-鿿]\n[ぁ-ヿ一-鿿]", text)]
        for before, bold, after in re.findall(r"(?s)(.)\*\*(.+?)\*\*(?=(.))", text):
            if (before.isalnum() and not bold[0].isalnum()) or (after.isalnum() and not bold[-1].isalnum()):
                faults.append((name(page), bold))
    assert faults == []
