"""A visitor's file, and the options with which it is read."""

import json
import re
from dataclasses import dataclass, field
from typing import Any
from uuid import uuid4

from pcc.data.dataset import Dataset
from pcc.reading.contents import Contents, Found
from pcc.reading.options import Options, options_from
from pcc.reading.series import Reading, Series
from pcc.ui.page import remember

PASTED = "pasted.txt"
LONGEST_IN_SNIPPET = 2000
OPTIONS = {"x", "f", "sheet", "table", "across", "sigma", "by", "decimal", "dayfirst", "missing"}


def parse_options(text: str) -> dict[str, Any]:
    """Those of `pcc.read_all`, and the name of one series. Raises ValueError."""
    given = json.loads(text) if text.count("[") + text.count("{") < 10 else None
    if not isinstance(given, dict) or not given.keys() <= {*OPTIONS, "series"}:
        raise ValueError(text)
    options = options_from(**{name: given[name] for name in given.keys() & OPTIONS})
    plain = [*options.by, *options.spelling.missing, given.get("series", "")]
    if not all(isinstance(value, str | int) for value in plain):
        raise ValueError(text)
    return given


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

    @property
    def stem(self) -> str:
        return safe_name(re.sub(r"(?<=.)(\.\w{1,4})?(\.gz)?$", "", self.name, count=1))

    @property
    def identity(self) -> str:
        return f"{self.token} {self.given}"

    @property
    def options(self) -> Options:
        return options_from(**self.given)

    def set(self, **changes: Any) -> None:
        self.given = {k: v for k, v in (self.given | changes).items() if v not in (None, [])}

    def as_link(self) -> str:
        given = self.given | ({"series": self.series} if "by" in self.given else {})
        return json.dumps(given, separators=(",", ":"), ensure_ascii=False)

    def contents(self) -> Contents:
        decimal = self.given.get("decimal")
        return remember(
            "contents", (self.token, decimal), lambda: Contents(self.content, decimal), self._work
        )

    def found(self) -> Found:
        contents = self.contents()
        return remember("found", self.identity, lambda: contents.find(self.options), self._work)

    def reading(self) -> Reading:
        found = self.found()
        return remember("reading", self.identity, lambda: Reading(found, self.options))

    def dataset(self) -> Dataset:
        if "by" not in self.given:
            return remember("dataset", self.identity, self.reading().one, self._work)
        groups = self.every().datasets
        self.series = self.series if self.series in groups else next(iter(groups))
        return groups[self.series]

    def options_for_all(self) -> dict[str, Any]:
        """Unless the rows are split, the chosen f is only one of the series."""
        return {k: v for k, v in self.given.items() if k != "f" or "by" in self.given}

    def reading_of_all(self) -> Reading:
        if "by" in self.given:
            return self.reading()
        found, given = self.found(), self.options_for_all()
        return remember(
            "reading of all",
            (self.token, str(given)),
            lambda: Reading(found, options_from(**given)),
        )

    def every(self) -> Series:
        reading = self.reading_of_all()
        return remember("series", reading, reading.every, self._work)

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
        if isinstance(value, list) and option == "by":
            return [self._by_name("x", column) for column in value]
        if option in ("x", "f", "sigma") and isinstance(value, int):
            return value if found.table.names[value] == "row" else found.table.names[value]
        is_unique = found.titles.count(found.titles[found.place]) == 1
        return found.titles[found.place] if option == "table" and is_unique else value

    @property
    def _work(self) -> int:
        """About how many points' worth. A packed file may hold far more than its size suggests."""
        return (
            len(self.content) * 100
            if self.content.startswith((b"PK", b"\x1f\x8b"))
            else len(self.content) // 10
        )
