"""The three motions, their units, and how people spell those."""

from enum import IntEnum

from .tables import Table, constant


class Motion(IntEnum):
    ACC = 0
    VEL = 1
    DISP = 2


ACC, VEL, DISP = Motion

GRAVITY = constant("gravity", 980.665, "standard gravity, cm/s2")
CM_PER_INCH = constant("cm_per_inch", 2.54, "cm in an inch")
CM_PER_KM = 1e5
DYNES_PER_BAR = 1e6

UNITS = Table("units", __file__)
UNIT_SPELLINGS = (
    *(("²", "2"), ("^", ""), ("**", ""), ("·", "-"), ("*", "-"), (".", ""), ("per", "/"), ("squared", "2")),
    *(("seconds", "s"), ("second", "s"), ("sec", "s"), ("/s/s", "/s2"), ("s-2", "/s2"), ("s-1", "/s"), ("-/", "/")),
    *(("centi", "c"), ("milli", "m"), ("meter", "metre"), ("metres", "m"), ("metre", "m")),
    *(("inches", "in"), ("inch", "in"), ("feet", "ft"), ("foot", "ft"), ("gals", "gal"), ("gs", "g-s")),
)
"""Replacements that, in this order, reduce the usual spellings to those of the units table."""
