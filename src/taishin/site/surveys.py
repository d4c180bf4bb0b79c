"""The site's input, with the files that it names read."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

from taishin.errors import InputError, Problem, within
from taishin.formats.boring_rows import boring_from_rows
from taishin.formats.borings import read_boring
from taishin.formats.files import InputFile
from taishin.formats.log_notes import NO_COLLAR, NO_WATER
from taishin.formats.model import validated
from taishin.ground.boring import Boring
from taishin.site.inputs import SiteInput
from taishin.standards.zones import Location, locate
from taishin.text import Text, as_text, keyed


@dataclass(frozen=True)
class Survey:
    """What is known of a site: its input, its boring, its place and the files that were read for them."""

    given: SiteInput
    boring: Boring
    location: Location | None
    files: list[InputFile]
    open: Callable[[str, str], InputFile]
    field: str = "site"
    """The boring is given under this key."""

    @property
    def title(self) -> Text:
        """This is the boring's name. One that is written in the case file has only its key for a name."""
        if isinstance(self.given.boring, str):
            return as_text(self.boring.name)
        return keyed(f"{self.field}.boring", Text("入力した柱状図", "as given"))

    def read(self, field: str, name: str) -> InputFile:
        """Read a further file that the case names, which joins the inputs."""
        self.files.append(self.open(field, name))
        return self.files[-1]

    def further_boring(self, field: str, values: Mapping[str, object]) -> Survey:
        """Read a further boring at the same site, given under `field` by the keys of `site:`."""
        given = validated(SiteInput, {"zone": self.given.zone, "place": self.given.place, **values})
        further = survey(given, lambda key, name: self.open(field + key.removeprefix("site"), name))
        self.files.extend(further.files)
        return replace(further, field=field)


def survey(given: SiteInput, opener: Callable[[str, str], InputFile]) -> Survey:
    """Read the site's files and find its place. `opener` turns a field's name and its text into a file."""
    files: list[InputFile] = []

    def read(field: str, name: str) -> InputFile:
        files.append(opener(field, name))
        return files[-1]

    problems: list[Problem] = []
    location = None
    try:
        with within("site.place"):
            location = locate(given.place) if given.place else None
    except InputError as error:
        problems += [] if given.zone else list(error.problems)
    try:
        with within("site.boring"):
            if isinstance(given.boring, str):
                boring = read_boring(read("site.boring", given.boring))
            else:
                boring = boring_from_rows("site.boring", given.boring)
        if given.soil_tests:
            from taishin.formats.soil_test_xml import with_soil_tests

            with within("site.soil_tests"):
                boring = with_soil_tests(boring, read("site.soil_tests", given.soil_tests))
    except InputError as error:
        problems += error.problems
    if problems:
        raise InputError(*problems)
    replaced = {name: value for name in ("elevation", "inclination") if (value := getattr(given, name)) is not None}
    stated = {NO_COLLAR: given.elevation, NO_WATER: given.water_depth}
    notes = [note for note in boring.notes if stated.get(note) is None]
    return Survey(given, replace(boring, **replaced, notes=notes), location, files, opener)
