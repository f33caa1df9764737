"""One design scenario."""

from typing import NamedTuple

from ...models import vocabulary as v

MOST_SCENARIOS = 50_000
LONGEST_NAME = 200
ARGUMENTS = {a.name: a for a in (v.MAGNITUDE, v.DISTANCE, v.DEPTH, v.SITE, v.SEDIMENT_DEPTH, v.SOIL, v.COMPONENT, v.P)}
REQUIRED = ("magnitude", "distance", "site")


class Scenario(NamedTuple):
    """Lengths are in km, codes are spelled as words, and what the file left out is None."""

    name: str
    magnitude: float
    distance: float
    depth: float | None
    site: str
    sediment_depth: float | None
    soil: str | None
    component: str
    p: float
