"""The site that every kind of facility stands on: its input, its ground and motions, and their chapters."""

from taishin.site.assembly import Site, Survey, assemble, assemble_profile, survey
from taishin.site.chapters import ground_chapter, liquefaction_chapter
from taishin.site.inputs import SiteInput

__all__ = [
    "Site",
    "SiteInput",
    "Survey",
    "assemble",
    "assemble_profile",
    "ground_chapter",
    "liquefaction_chapter",
    "survey",
]
