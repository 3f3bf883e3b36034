"""A visitor's file, and the options with which it is read."""

import json
import re
import zlib
from collections.abc import Callable, Hashable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise
from typing import Any
from uuid import uuid4

from pcc.data.dataset import Dataset, observed
from pcc.data.wells import well_places, wells_among
from pcc.errors import InputError
from pcc.pictures.problem import Source
from pcc.reading.contents import Contents, Found
from pcc.reading.formats import is_binary
from pcc.reading.formats.decoding import is_packed
from pcc.reading.names import ERROR_NAME
from pcc.reading.options import ROW, Options
from pcc.reading.series import Reading, Series
from pcc.ui.turns import Memory, Result

PASTED = "pasted.txt"
# The options that say where the table is, from the widest to the narrowest, and what is in it.
PLACE = ("sheet", "table", "across")
COLUMNS = ("x", "f", "sigma", "by")
COMPARED = 100_000  # bytes, to tell a corrected table from another
MOSTLY = 0.7
ENDING = r"(?<=.)(\.\w{1,4})?(\.gz)?$"  # of a file's name, as in .csv.gz


def safe_name(name: str) -> str:
    plain = re.sub(r"[^\w.()+ -]+", "_", name)
    return plain[:80].strip(" .")


def _neighbouring_cells(content: bytes) -> set[tuple[bytes, bytes]]:
    cells = re.split(rb"[\s,;]+", content[:COMPARED])
    return set(pairwise(cells))


@dataclass(eq=False)
class File:
    """The uploader forgets its file at a change of page, so the visit keeps it."""

    name: str
    content: bytes
    given: dict[str, Any] = field(default_factory=dict)  # the options that were set
    series: str = ""  # the group that is shown, when the rows are split
    token: str = field(default_factory=lambda: uuid4().hex)
    version: int = 0  # how often it was corrected. It keeps its token, and so its settings.
    _memory: Memory = field(default_factory=Memory)

    @property
    def stem(self) -> str:
        return safe_name(re.sub(ENDING, "", self.name, count=1))

    @property
    def is_pasted(self) -> bool:
        return self.name == PASTED

    @property
    def is_split(self) -> bool:
        """Whether the rows are split into groups, each of which is a series."""
        return "by" in self.given

    @cached_property
    def checksum(self) -> str:
        """Tells pastes apart, whatever their spacing. A file goes by its name, and has none."""
        if not self.is_pasted:
            return ""
        evenly_spaced = b" ".join(self.content.split())
        return f"{zlib.crc32(evenly_spaced):08x}"

    @property
    def table_identity(self) -> str:
        found = self.found()
        return f"{self.token} {found.sheet} {found.place} {found.table.is_transposed}"

    @property
    def identity(self) -> str:
        return f"{self.token} {self.version} {self.given}"

    @property
    def options(self) -> Options:
        return Options(**self.given)

    def set(self, series: str | None = None, **changes: Any) -> None:
        """An option that is None or an empty list is dropped."""
        if series is not None:
            self.series = series
        given = self.given | changes
        self.given = {name: value for name, value in given.items() if value not in (None, [])}

    def change(self, **options: Any) -> None:
        """Set options, and drop those that they make meaningless."""
        moved = [depth for depth, name in enumerate(PLACE) if name in options]
        if moved:
            # The tables of one sheet mean nothing in another, and nor do the columns of a table.
            dropped = PLACE[min(moved) :] + COLUMNS
            options = dict.fromkeys(dropped) | options
        elif options.keys() & {"x", "f", "sigma"} and self.found().could_transpose:
            # A position alone would mean a column.
            options["across"] = self.found().table.is_transposed
        self.set(**options)

    def corrected_to(self, other: "File") -> "File | None":
        """The other file, read as this one is, if it is this one with a few values changed."""
        own = _neighbouring_cells(self.content)
        others = _neighbouring_cells(other.content)
        if other.name != self.name or len(own & others) < MOSTLY * min(len(own), len(others)):
            return None
        corrected = replace(
            self,
            content=other.content,
            given=dict(self.given),
            version=self.version + 1,
            _memory=Memory(),
        )
        with suppress(InputError):
            corrected.check()
            if corrected.found().table.names == self.found().table.names:
                return corrected
        return None

    def forget_options(self) -> None:
        self.given = {}

    def check(self) -> None:
        """Raises InputError unless the file gives a curve, as it is now read."""
        data = observed(self.dataset())
        is_complete = ~data.x.missing & ~data.f.missing
        if is_complete.sum() < 2 and not self.is_split:
            raise InputError("Only one row of values was found, and a curve needs more.")

    def has_other_columns(self) -> bool:
        """Another choice of x and f might then be readable."""
        with suppress(InputError):
            return self.found().table.width > 2
        return False

    def encoding_matters(self) -> bool:
        """Whether it may be text that another encoding would read differently."""
        if self.is_pasted or is_binary(self.content):
            return False
        is_plain = self.content.isascii() and b"\0" not in self.content
        return "encoding" in self.given or not is_plain

    def source(self) -> Source:
        dataset = self.dataset()
        series = self._shown_series(dataset)
        return Source(
            dataset,
            description="the pasted data" if self.is_pasted else self.name,
            identity=f"{self.identity} {series}",
            subject=self._subject(series),
            code=self.code(),
            link=self._link(),
            series=series,
            stem=self._download_stem(series),
        )

    def _shown_series(self, dataset: Dataset) -> str:
        """Its name, if the file has several."""
        if self.reading().choice.by:
            return self.series
        return dataset.f_name if self.series_count() > 1 else ""

    def _subject(self, series: str) -> str:
        found = self.found()
        choice = self.reading().choice
        columns = [choice.x, choice.f, *choice.replicates]
        place = (found.sheet, found.place, found.table.is_transposed, columns, series)
        return f"{self.token} {place}"

    def _link(self) -> dict[str, str]:
        link = {"file": self.name, "read": self.as_link()}
        if self.checksum:
            link["checksum"] = self.checksum
        return link

    def _download_stem(self, series: str) -> str:
        if self.is_pasted:
            return ""
        if series:
            return f"{self.stem}-{safe_name(series)}-"
        return f"{self.stem}-"

    def series_count(self) -> int:
        if self.is_split:
            return len(self.every().datasets)
        names = self._series_names()
        # A column of error bars alone does not make a file of several series.
        curves = [name for name in names if not re.search(ERROR_NAME, name)]
        return len(names) if len(curves) > 1 else 1

    def is_plate(self) -> bool:
        names = self._series_names()
        if len(names) <= 3:
            return False
        return bool(self.found().table.is_transposed or well_places(names))

    def wells(self) -> list[str]:
        names = list(self.every().datasets) if self.is_split else self._series_names()
        return wells_among(names)

    def _series_names(self) -> list[str]:
        with suppress(InputError):
            reading = self.reading_of_all()
            return [reading.table.names[column] for column in reading.series_columns]
        return []

    def as_link(self) -> str:
        given = dict(self.given)
        if self.is_split:
            given["series"] = self.series
        return json.dumps(given, separators=(",", ":"), ensure_ascii=False)

    def contents(self) -> Contents:
        spelling = self.given.get("decimal"), self.given.get("encoding")
        return self._kept("contents", spelling, lambda: Contents(self.content, *spelling))

    def found(self) -> Found:
        return self._kept("found", self.identity, lambda: self.contents().find(self.options))

    def reading(self) -> Reading:
        return self._kept("reading", self.identity, lambda: Reading(self.found(), self.options))

    def dataset(self) -> Dataset:
        if not self.is_split:
            return self._kept("dataset", self.identity, self.reading().one)
        groups = self.every().datasets
        if self.series not in groups:
            self.series, *_ = groups  # the first
        return groups[self.series]

    def options_for_all(self) -> dict[str, Any]:
        """Unless the rows are split, the chosen f is only one of the series."""
        given = dict(self.given)
        if not self.is_split:
            given.pop("f", None)
        return given

    def reading_of_all(self) -> Reading:
        if self.is_split:
            return self.reading()
        given = self.options_for_all()
        return self._kept("all", str(given), lambda: Reading(self.found(), Options(**given)))

    def every(self) -> Series:
        reading = self.reading_of_all()
        return self._kept("series", reading, reading.every)

    def code(self, every: bool = False) -> str:
        """Python that sets `data`, or `series` if it is for every one."""
        given = self.options_for_all() if every else self.given
        lines = []
        source = repr(self.name)
        if self.is_pasted:
            lines.append("import io")
            source = f"io.StringIO({self.content.decode()!r})"
        keywords = [f"{name}={self._by_name(name, value)!r}" for name, value in given.items()]
        arguments = ", ".join([source, *keywords])
        if every:
            lines.append(f"series = pcc.read_all({arguments})")
            return "\n".join(lines)
        if self.is_split:
            lines.append(f"data = pcc.read_all({arguments})[{self.series!r}]")
        else:
            lines.append(f"data = pcc.read({arguments})")
        lines.append("x, f = data.x, data.f")
        return "\n".join(lines)

    def _by_name(self, option: str, value: Any) -> Any:
        """Names mean the same to Python and to the command, which count positions differently."""
        found = self.found()
        if option in ("by", "f") and isinstance(value, list):
            return [self._by_name("x", column) for column in value]
        if option in ("x", "f", "sigma") and isinstance(value, int):
            name = found.table.names[value]
            return value if name == ROW else name  # As a name, that means the rows' numbers.
        if option == "table":
            title = found.titles[found.place]
            is_unique = found.titles.count(title) == 1
            return title if is_unique else value
        return value

    def _kept(self, slot: str, key: Hashable, compute: Callable[[], Result]) -> Result:
        return self._memory.remember(slot, key, compute, self._likely_points())

    def _likely_points(self) -> int:
        """A guess from the size, which tells whether reading the file is heavy work."""
        size = len(self.content)
        return size * 100 if is_packed(self.content) else size // 10
