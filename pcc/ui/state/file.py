"""A visitor's file, and the options with which it is read."""

import json
import re
import zlib
from collections.abc import Callable, Hashable
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any
from uuid import uuid4

from pcc.data.dataset import Dataset, observed
from pcc.data.wells import well_places
from pcc.errors import InputError
from pcc.pictures.problem import Source
from pcc.reading.contents import Contents, Found
from pcc.reading.formats.decoding import is_packed
from pcc.reading.names import ERROR_NAME
from pcc.reading.options import Options, options_from
from pcc.reading.series import Reading, Series
from pcc.reports.series import Directions
from pcc.ui.turns import Memory, Result

PASTED = "pasted.txt"
LONGEST_IN_SNIPPET = 2000
PLACE, COLUMNS = ("sheet", "table", "across"), ("x", "f", "sigma", "by")


def safe_name(name: str) -> str:
    return re.sub(r"[^\w.()+ -]+", "_", name)[:80].strip(" .")


@dataclass(eq=False)
class File:
    """The uploader forgets its file at a change of page, so the visit keeps it."""

    name: str
    content: bytes
    given: dict[str, Any] = field(default_factory=dict)  # the options that were set
    series: str = ""  # the group that is shown, when the rows are split
    token: str = field(default_factory=lambda: uuid4().hex)
    directions: dict[str, Directions] = field(default_factory=dict)  # of each table shown whole
    _memory: Memory = field(default_factory=Memory)

    @property
    def stem(self) -> str:
        return safe_name(re.sub(r"(?<=.)(\.\w{1,4})?(\.gz)?$", "", self.name, count=1))

    @cached_property
    def checksum(self) -> str:
        """Tells pastes apart, whatever their spacing. A file goes by its name, and has none."""
        if self.name != PASTED:
            return ""
        return f"{zlib.crc32(b' '.join(self.content.split())):08x}"

    @property
    def table_identity(self) -> str:
        found = self.found()
        return f"{self.token} {found.sheet} {found.place} {found.table.is_transposed}"

    @property
    def identity(self) -> str:
        return f"{self.token} {self.given}"

    @property
    def options(self) -> Options:
        return options_from(**self.given)

    def set(self, series: str | None = None, **changes: Any) -> None:
        self.series = self.series if series is None else series
        self.given = {k: v for k, v in (self.given | changes).items() if v not in (None, [])}

    def change(self, **options: Any) -> None:
        """Set options, and drop those that they make meaningless."""
        if moved := [PLACE.index(name) for name in options if name in PLACE]:
            # The tables of one sheet mean nothing in another, and nor do the columns of a table.
            options = dict.fromkeys(PLACE[min(moved) :] + COLUMNS) | options
        elif options.keys() & {"x", "f", "sigma"} and self.found().could_transpose:
            # A position alone would mean a column.
            options["across"] = self.found().table.is_transposed
        self.set(**options)

    def forget_options(self) -> None:
        self.given = {}

    def check(self) -> None:
        """Raises InputError unless the file gives a curve, as it is now read."""
        data = observed(self.dataset())
        rows = (~data.x.missing & ~data.f.missing).sum()
        if rows < 2 and "by" not in self.given:
            raise InputError("Only one row of values was found, and a curve needs more.")

    def has_other_columns(self) -> bool:
        """Another choice of x and f might then be readable."""
        with suppress(InputError):
            return self.found().table.width > 2
        return False

    def source(self) -> Source:
        dataset, found, choice = self.dataset(), self.found(), self.reading().choice
        series = self.series if choice.by else dataset.f_name if self.series_count() > 1 else ""
        columns = [choice.x, choice.f, *choice.replicates]
        place = found.sheet, found.place, found.table.is_transposed, columns, series
        stem = f"{self.stem}-{safe_name(series)}-" if series else f"{self.stem}-"
        link = {"file": self.name, "read": self.as_link()}
        if self.checksum:
            link["checksum"] = self.checksum
        return Source(
            dataset,
            "the pasted data" if self.name == PASTED else self.name,
            identity=f"{self.identity} {series}",
            subject=f"{self.token} {place}",
            code=self.code(),
            link=link,
            series=series,
            stem="" if self.name == PASTED else stem,
        )

    def series_count(self) -> int:
        if "by" in self.given:
            return len(self.every().datasets)
        names = self._series_names()
        # A column of error bars alone does not make a file of several series.
        return len(names) if sum(not re.search(ERROR_NAME, name) for name in names) > 1 else 1

    def is_plate(self) -> bool:
        names = self._series_names()
        return len(names) > 3 and bool(self.found().table.is_transposed or well_places(names))

    def _series_names(self) -> list[str]:
        with suppress(InputError):
            reading = self.reading_of_all()
            return [reading.table.names[column] for column in reading.series_columns]
        return []

    def as_link(self) -> str:
        given = self.given | ({"series": self.series} if "by" in self.given else {})
        return json.dumps(given, separators=(",", ":"), ensure_ascii=False)

    def contents(self) -> Contents:
        decimal = self.given.get("decimal")
        return self._kept("contents", decimal, lambda: Contents(self.content, decimal))

    def found(self) -> Found:
        return self._kept("found", self.identity, lambda: self.contents().find(self.options))

    def reading(self) -> Reading:
        return self._kept("reading", self.identity, lambda: Reading(self.found(), self.options))

    def dataset(self) -> Dataset:
        if "by" not in self.given:
            return self._kept("dataset", self.identity, self.reading().one)
        groups = self.every().datasets
        self.series = self.series if self.series in groups else next(iter(groups))
        return groups[self.series]

    def options_for_all(self) -> dict[str, Any]:
        """Unless the rows are split, the chosen f is only one of the series."""
        return {k: v for k, v in self.given.items() if k != "f" or "by" in self.given}

    def reading_of_all(self) -> Reading:
        if "by" in self.given:
            return self.reading()
        given = self.options_for_all()
        return self._kept("all", str(given), lambda: Reading(self.found(), options_from(**given)))

    def every(self) -> Series:
        return self._kept("series", self.reading_of_all(), self.reading_of_all().every)

    def code(self, every: bool = False) -> str:
        """Python that sets `data`, or `series` if it is for every one."""
        given = self.options_for_all() if every else self.given
        before, source = "", repr(self.name)
        if self.name == PASTED and len(self.content) <= LONGEST_IN_SNIPPET:
            before, source = "import io\n", f"io.StringIO({self.content.decode()!r})"
        arguments = source + "".join(f", {k}={self._by_name(k, v)!r}" for k, v in given.items())
        if every:
            return f"{before}series = pcc.read_all({arguments})"
        call = f"read_all({arguments})[{self.series!r}]" if "by" in given else f"read({arguments})"
        return f"{before}data = pcc.{call}\nx, f = data.x, data.f"

    def _by_name(self, option: str, value: Any) -> Any:
        """Names mean the same to Python and to the command, which count positions differently."""
        found = self.found()
        if isinstance(value, list) and option in ("by", "f"):
            return [self._by_name("x", column) for column in value]
        if option in ("x", "f", "sigma") and isinstance(value, int):
            return value if found.table.names[value] == "row" else found.table.names[value]
        is_unique = found.titles.count(found.titles[found.place]) == 1
        return found.titles[found.place] if option == "table" and is_unique else value

    def _kept(self, slot: str, key: Hashable, compute: Callable[[], Result]) -> Result:
        points = len(self.content) * 100 if is_packed(self.content) else len(self.content) // 10
        return self._memory.remember(slot, key, compute, points)
