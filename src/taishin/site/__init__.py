"""The site that every kind of facility stands on: its input, its ground and motions, and their chapters."""

from taishin.site.assembly import Site, assemble, assemble_profile
from taishin.site.inputs import SiteInput
from taishin.site.setting import StructureSetting
from taishin.site.surveys import Survey, survey

__all__ = [
    "Site",
    "SiteInput",
    "StructureSetting",
    "Survey",
    "assemble",
    "assemble_profile",
    "survey",
]
