"""What a program's values look like on the plot: chains of places, and curves of values."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise
from typing import Any, NotRequired, TypedDict

from .watching_reads import Origin, Origins
from .watching_values import as_floats, entries_of, fields_of, items_of

HIGHEST = 1e300  # A height beyond it, or NaN, is not drawn.
MOST_PARTS = 4  # of something that stands for one point, such as (x, f, place)


class Shape(TypedDict):
    """Read by watch_scene.js."""

    key: int  # the same for one list under any name
    places: list[int]
    lengths: NotRequired[list[int]]  # of its pieces, if it has several
    heights: NotRequired[list[float]]  # of a curve
    sides: NotRequired[list[int]]  # of a chain that gives each place +1 or −1
    negated: NotRequired[bool]  # the curve is drawn upside down, as the call's f was


@dataclass(frozen=True)
class Basis:
    """The points that a call was given, which may be a part of the input, or its mirror image."""

    places: tuple[int, ...]
    sign: int = 1  # of f


@dataclass
class Sighting:
    value: object  # kept, so that no other can take its id
    key: int
    basis: Basis
    is_copy: bool  # it began as a stretch of the input


class Shapes:
    def __init__(self, origins: Origins, x: list[float], f: list[float]) -> None:
        self.origins = origins
        self.x = x
        self.f = f
        self._seen: dict[int, Sighting] = {}
        # A short list of numbers is a curve only if it will grow to a value for each point.
        self.unfinished: set[int] = set()
        self._finished: set[int] = set()

    def place_of(self, value: object) -> int | None:
        """Of a number of the input, or of a pair or an object that stands for one point."""
        if origin := self.origins.of(value):
            return origin.place
        parts = _parts_of(value)
        places = {origin.place for origin in map(self.origins.of, parts) if origin}
        return places.pop() if len(places) == 1 else None

    def basis_of(self, arguments: list[object], outer: Basis) -> Basis:
        for argument in arguments:
            items = items_of(argument) or []
            origins = [origin for origin in map(self.origins.of, items) if origin]
            if origins and len(origins) == len(items):
                places = tuple(origin.place for origin in origins)
                # x comes first, and f then says which way up they are.
                outer = Basis(places, origins[0].sign if origins[0].axis == "f" else 1)
        return outer

    def of(self, value: Any, basis: Basis) -> Shape | None:
        entries = entries_of(value)
        items = items_of(value) if entries is None else [key for key, _ in entries]
        if items is None or self._is_record(value, items):
            return None
        self._adopt_if_converted(items)
        is_copy = self._is_stretch(items)
        first = Sighting(value, len(self._seen), basis, is_copy)
        sighting = self._seen.setdefault(id(value), first)
        if not items or (sighting.is_copy and is_copy):
            return None
        if entries is not None:
            return self._mapping(entries, sighting)
        if _are_places(items, sighting.basis):
            is_unordered = issubclass(type(value), set | frozenset)
            return _chain(sorted(items) if is_unordered else items, sighting)
        shapes = (shape(items, sighting) for shape in (self._points, _pieces, _knots, self._curve))
        return next(filter(None, shapes), None)

    def _is_record(self, value: object, items: list[Any]) -> bool:
        """A tuple such as (x, f) or (price, place) is one thing, and no list."""
        if not issubclass(type(value), tuple) or len(items) > MOST_PARTS:
            return False
        return len(set(map(type, items))) > 1 or self.place_of(value) is not None

    def _adopt_if_converted(self, items: list[Any]) -> None:
        """x and f are still the input when they have been turned into exact numbers."""
        if not all(type(item) in (Fraction, Decimal) for item in items):
            return
        for axis, values in (("x", self.x), ("f", self.f)):
            if as_floats(items) == values:
                for place, item in enumerate(items):
                    self.origins.adopt(item, Origin(place, axis))

    def _is_stretch(self, items: list[Any]) -> bool:
        places = [place for place in map(self.place_of, items) if place is not None]
        if len(places) != len(items) or any(self._moved(item) is not None for item in items):
            return False
        return {b - a for a, b in pairwise(places)} in ({1}, {-1})

    def _moved(self, item: object) -> float | None:
        """The height of a pair that has a point's x, and a value that the program worked out."""
        parts = _parts_of(item)
        if len(parts) != 2 or self.origins.of(parts[1]) or type(parts[1]) is not float:
            return None
        origin = self.origins.of(parts[0])
        return parts[1] if origin and origin.axis == "x" and abs(parts[1]) < HIGHEST else None

    def _mapping(self, entries: list[tuple[Any, Any]], sighting: Sighting) -> Shape | None:
        if not _are_places([key for key, _ in entries], sighting.basis):
            return None
        keys, values = zip(*sorted(entries, key=lambda entry: entry[0]), strict=True)
        shape = _chain(list(keys), sighting)
        if all(type(value) is int and abs(value) == 1 for value in values):
            shape["sides"] = [value * sighting.basis.sign for value in values]
        return shape

    def _points(self, items: list[Any], sighting: Sighting) -> Shape | None:
        places = [place for place in map(self.place_of, items) if place is not None]
        origin = self.origins.of(items[0])
        are_heights = origin and origin.axis == "f"
        if len(places) != len(items) or are_heights:
            return None
        moved = [self._moved(item) for item in items]
        if all(height is None for height in moved):
            return {"key": sighting.key, "places": places}
        heights = [
            self.f[place] if height is None else height * sighting.basis.sign
            for place, height in zip(places, moved, strict=True)
        ]
        return {"key": sighting.key, "places": places, "heights": heights}

    def _curve(self, items: list[Any], sighting: Sighting) -> Shape | None:
        basis = sighting.basis
        kinds = set(map(type, items)) - {int, type(None)}
        if not kinds or kinds - {float, Fraction, Decimal} or len(items) > len(basis.places):
            return None
        if len(items) == len(basis.places):
            self._finished.add(sighting.key)
            self.unfinished.discard(sighting.key)
        elif sighting.key not in self._finished:
            self.unfinished.add(sighting.key)
        return _curve_through(list(enumerate(as_floats(items))), sighting)


def _parts_of(value: object) -> list[Any]:
    if type(value) in (int, float):  # Most values are, so this saves time.
        return []
    parts = items_of(value) or list(fields_of(value).values())
    return parts if len(parts) <= MOST_PARTS else []


def _are_places(items: list[Any], basis: Basis) -> bool:
    """A faulty hull may repeat a place, but a list of flags or counts repeats most of its own."""
    count = len(basis.places)
    if not all(type(item) is int and 0 <= item < count for item in items):
        return False
    return 2 * len(set(items)) > len(items)


def _chain(items: list[int], sighting: Sighting) -> Shape:
    places = [sighting.basis.places[item] for item in items]
    return {"key": sighting.key, "places": places}


def _pieces(items: list[Any], sighting: Sighting) -> Shape | None:
    """Lists of places, such as the pieces of a fit or the two ends of each section."""
    pieces = [items_of(item) or [] for item in items]
    if not all(_are_places(piece, sighting.basis) for piece in pieces):
        return None
    shape = _chain([place for piece in pieces for place in piece], sighting)
    shape["lengths"] = [len(piece) for piece in pieces]
    return shape


def _knots(items: list[Any], sighting: Sighting) -> Shape | None:
    """Pairs of a place and a height."""
    pairs = [items_of(item) or [] for item in items]
    if not all(len(pair) == 2 and type(pair[1]) is float for pair in pairs):
        return None
    if not _are_places([place for place, _ in pairs], sighting.basis):
        return None
    return _curve_through(pairs, sighting)


def _curve_through(knots: Sequence[Sequence[Any]], sighting: Sighting) -> Shape:
    basis = sighting.basis
    drawn = [(k, height) for k, height in knots if abs(height) < HIGHEST]
    return {
        "key": sighting.key,
        "places": [basis.places[k] for k, _ in drawn],
        "heights": [basis.sign * height for _, height in drawn],
        "negated": basis.sign < 0,
    }
