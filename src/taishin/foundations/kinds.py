"""The choice of the class that verifies a foundation's input."""

from __future__ import annotations

from taishin.foundations.caisson.foundation import CaissonFoundation
from taishin.foundations.foundation import Foundation
from taishin.foundations.inputs import FoundationInput
from taishin.foundations.unknown import UnknownFoundation


def foundation_class(given: FoundationInput) -> type[Foundation]:
    """Return the class for this input. `Foundation` itself knows only piles and spread footings."""
    if given.unknown:
        return UnknownFoundation
    return CaissonFoundation if given.caisson else Foundation
