"""The site's input, with the files that it names read."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

from taishin.errors import InputError, within
from taishin.formats.boring_rows import boring_from_rows
from taishin.formats.borings import read_boring
from taishin.formats.files import InputFile
from taishin.formats.log_notes import NO_COLLAR, NO_WATER
from taishin.formats.model import validated
from taishin.ground.boring import Boring
from taishin.site.inputs import SiteInput
from taishin.standards.zones import Location, locate


@dataclass(frozen=True)
class Survey:
    given: SiteInput
    boring: Boring
    location: Location | None
    files: list[InputFile]
    open: Callable[[str, str], InputFile]
    field: str = "site"
    """The key under which it is given."""

    def read(self, field: str, name: str) -> InputFile:
        """A further file that the case names, which joins the inputs."""
        self.files.append(self.open(field, name))
        return self.files[-1]

    def another(self, field: str, values: Mapping[str, object]) -> Survey:
        """A further boring at the same site, given under `field` by the keys of `site:`."""
        given = validated(SiteInput, {"zone": self.given.zone, "place": self.given.place, **values})
        found = survey(given, lambda key, name: self.open(field + key.removeprefix("site"), name))
        self.files.extend(found.files)
        return replace(found, field=field)


def survey(given: SiteInput, opener: Callable[[str, str], InputFile]) -> Survey:
    """`opener` turns a field's name and its text into a file."""
    files: list[InputFile] = []

    def read(field: str, name: str) -> InputFile:
        files.append(opener(field, name))
        return files[-1]

    problems, location = [], None
    try:
        with within("site.place"):
            location = locate(given.place) if given.place else None
    except InputError as error:
        problems += [] if given.zone else list(error.problems)
    try:
        with within("site.boring"):
            boring = (
                read_boring(read("site.boring", given.boring))
                if isinstance(given.boring, str)
                else boring_from_rows("site.boring", given.boring)
            )
        if given.soil_tests:
            from taishin.formats.soil_test_xml import with_soil_tests

            with within("site.soil_tests"):
                boring = with_soil_tests(boring, read("site.soil_tests", given.soil_tests))
    except InputError as error:
        problems += error.problems
    if problems:
        raise InputError(*problems)
    in_its_place = {
        name: getattr(given, name) for name in ("elevation", "inclination") if getattr(given, name) is not None
    }
    stated = {NO_COLLAR: given.elevation, NO_WATER: given.water_depth}
    notes = [note for note in boring.notes if stated.get(note) is None]
    return Survey(given, replace(boring, **in_its_place, notes=notes), location, files, opener)
