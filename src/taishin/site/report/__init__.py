"""The site's chapters and figures. Those of `response` and `waves` are imported only where their solvers have run."""

from taishin.site.report.ground import boring_figure, ground_chapter
from taishin.site.report.liquefaction import liquefaction_chapter
from taishin.site.report.motions import MOTION, MOTION_TONES, spectra_figure

__all__ = ["MOTION", "MOTION_TONES", "boring_figure", "ground_chapter", "liquefaction_chapter", "spectra_figure"]
