"""The architectures of an FTTH network, one in each file."""

from .cascaded import Cascaded
from .centralised import Centralised
from .microduct import Microduct
from .point_to_point import PointToPoint

# A position is a value of the public setting ARCHITECTURE, so a new architecture goes last.
ARCHITECTURES = (Cascaded(), Centralised(), PointToPoint(), Microduct())
