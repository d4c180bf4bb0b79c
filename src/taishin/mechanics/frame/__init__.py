"""The plane frame: beams with rigid zones and plastic hinges, springs, pushover and modes.

X is horizontal, Y upward and rotation anticlockwise; displacements are small. In a beam, N is positive in
compression, and M where it compresses the side to the left of the way from its start to its end.
"""

from taishin.mechanics.frame.model import ROTATION, Beam, Frame, FrameLoads, HingeCapacity, Probe, RigidArm, X, Y
from taishin.mechanics.frame.modes import Modes, modes
from taishin.mechanics.frame.statics import equilibrium, linear, load_path, pushover
from taishin.mechanics.frame.system import FrameState, FrameSystem

__all__ = [
    "ROTATION",
    "Beam",
    "Frame",
    "FrameLoads",
    "FrameState",
    "FrameSystem",
    "HingeCapacity",
    "Modes",
    "Probe",
    "RigidArm",
    "X",
    "Y",
    "equilibrium",
    "linear",
    "load_path",
    "modes",
    "pushover",
]
