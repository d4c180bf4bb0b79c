"""The seismic coefficient on each level of a plain body at Level 2, where it stays elastic. The rules are our own."""

from __future__ import annotations

import numpy as np

from taishin import terms
from taishin.calc import OWN, Step, computed, maximum, measured, obtained
from taishin.mechanics.arrays import Floats
from taishin.mechanics.frame.reduction import complete_quadratic
from taishin.standards import irrigation
from taishin.standards.river.motions import damping_factor, period_step
from taishin.structures.pier.analysis.frame_model import PierPart, Station
from taishin.structures.pier.analysis.load_cases import PierLoadCase
from taishin.structures.pier.analysis.modal import SPECTRAL, ModalAnalysis
from taishin.text import Text

_AT_LEVEL = Text("照査断面に対する水平震度", "seismic coefficient for this level")


def under_yielding_posts(case: PierLoadCase, station: Station, on_body: Step, on_posts: Step) -> Step:
    """Blend the two coefficients, so that the level gets no less of either its shear or its moment."""
    upper, whole = (case.loads.above(station.elevation - 1e-6, part) for part in (PierPart.POST, PierPart.PIER))
    least = min(part / max(every, 1e-9) for part, every in zip(upper, whole, strict=True))
    title = Text("断面より上の慣性力に占める門柱側の割合", "the posts' share of the inertia above the level")
    share = measured("c_U", title, "", least, Text("重量比とモーメント比の小さい方", "lesser by weight and by moment"))
    return computed("k_h", _AT_LEVEL, "", share * on_posts + (1 - share) * on_body, OWN)


def by_modes(case: PierLoadCase, unit: Floats, static: Step) -> list[Step]:
    """Return for each station the coefficient that gives no less than the response spectrum method, nor than `static`."""
    model = case.model
    site = model.pier.site
    modal = ModalAnalysis(case.loads, model.elastic[case.tied], yields=False)
    reduced = modal.reduced
    how = Text("ひずみエネルギー比例", "weighted by strain energy")
    spectra = []
    for period, ratio in zip(reduced.periods.tolist(), modal.damping.tolist(), strict=True):
        damping = obtained(*terms.DAMPING_OF_MODE, ratio, how, irrigation.DAMPING_REF, modal.dampings)
        spectra.append(site.motions[case.motion].spectrum(period_step(period), damping_factor(site.edition, damping)))
    amplitudes = reduced.participation * np.array([step.value / 100 for step in spectra]) / reduced.omega**2
    forces = complete_quadratic(reduced.modal_responses(model.forces) * amplitudes, reduced.omega, modal.damping)
    pushed = np.abs(unit[1:])
    ratios = np.divide(forces.reshape(3, -1)[1:], pushed, out=np.zeros_like(pushed), where=pushed > 1e-3).max(axis=0)
    title = Text("応答スペクトル法の断面力に相当する水平震度", "coefficient that gives the modes' section forces")
    uses = [*spectra[:3], *modal.uses]
    equivalents = (obtained("k_hm", title, "", ratio, SPECTRAL, OWN, uses) for ratio in ratios)
    return [computed("k_h", _AT_LEVEL, "", maximum(static, equivalent), OWN) for equivalent in equivalents]
