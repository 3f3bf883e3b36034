"""The names of a microplate's wells."""

import re
from collections.abc import Sequence

WELL = re.compile(r"([A-P])0?([1-9]|1\d|2[0-4])")

FEWEST_NUMBERED = 12


def wells_among(names: Sequence[str]) -> list[str]:
    """Series that share a unit and a purpose: named as wells, or many that are only numbered."""
    stems = {re.sub(r"\d+", "", name) for name in names}
    if len(names) >= FEWEST_NUMBERED and len(stems) == 1:
        return list(names)
    return list(well_places(names))


def well_places(names: Sequence[str]) -> dict[str, tuple[int, int]]:
    """Each well's row and column, if nearly every name is a different well."""
    places = {}
    for name in names:
        if well := WELL.fullmatch(name):
            letter, number = well.groups()
            row = ord(letter) - ord("A")
            places[name] = row, int(number) - 1
    are_different = len(set(places.values())) == len(places)
    are_nearly_all = len(places) >= 0.75 * len(names)
    return places if are_different and are_nearly_all else {}
