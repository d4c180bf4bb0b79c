"""The kinds of facility. A new kind is one module, one example and one line here."""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from taishin.facilities.base import Facility

KINDS = {
    "sluice-gate": "sluice_gate.SluiceGate",
    "weir": "weir.Weir",
    "sluiceway": "sluiceway.Sluiceway",
    "levee": "levee.Levee",
    "floodwall": "floodwall.Floodwall",
    "sheet-pile-wall": "sheet_pile_wall.SheetPileWall",
    "pump-station": "pump_station.PumpStation",
    "headworks": "headworks.Headworks",
    "bridge-pier": "bridge_pier.BridgePier",
    "pile-foundation": "pile_foundation.PileFoundation",
    "retaining-wall": "retaining_wall.RetainingWall",
    "open-channel": "open_channel.OpenChannel",
    "farm-pond-pc": "farm_pond_pc.FarmPondPC",
    "farm-pond-rc": "farm_pond_rc.FarmPondRC",
    "reservoir": "reservoir.Reservoir",
    "pipeline": "pipeline.Pipeline",
    "box-culvert": "box_culvert.BoxCulvert",
}


def facility_class(kind: str) -> type[Facility]:
    """Import a kind's class on demand, so that a run pays only for its own kind."""
    module, name = KINDS[kind].split(".")
    facility: type[Facility] = getattr(import_module(f"{__name__}.{module}"), name)
    return facility
