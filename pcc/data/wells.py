"""The names of a microplate's wells."""

import re
from collections.abc import Sequence

WELL = re.compile(r"([A-P])0?([1-9]|1\d|2[0-4])")


def well_places(names: Sequence[str]) -> dict[str, tuple[int, int]]:
    """Each well's row and column, if nearly every name is a different well."""
    wells = {name: well for name in names if (well := WELL.fullmatch(name))}
    places = {name: (ord(well[1]) - ord("A"), int(well[2]) - 1) for name, well in wells.items()}
    return places if len(set(places.values())) == len(places) >= 0.75 * len(names) else {}
