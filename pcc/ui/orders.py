"""The files that a visitor has asked for, from the click until the browser fetches them.

st.download_button binds the values of the run that drew it, which lack whatever was typed just
before the click. Here the click is an order, and the run that follows it fills the order.
"""

import secrets
import threading
from collections.abc import Callable
from typing import NamedTuple
from weakref import WeakValueDictionary

MEDIA = {"csv": "text/csv", "json": "application/json", "html": "text/html"}
MOST_ORDERS = 20  # An order that is never fetched would keep its data in memory.
_making = threading.Semaphore(2)  # A large file is made in memory.


class Download(NamedTuple):
    name: str
    text: Callable[[], str]

    @property
    def media_type(self) -> str:
        return MEDIA[self.name.rsplit(".", 1)[-1]]

    def content(self) -> bytes:
        # Without a byte-order mark, Excel reads a CSV in the local code page.
        encoding = "utf-8-sig" if self.name.endswith(".csv") else "utf-8"
        with _making:
            return self.text().encode(encoding, "replace")


class Orders:
    """One visitor's, each under the number of the action that placed it."""

    def __init__(self) -> None:
        self.secret = secrets.token_urlsafe()  # Only this visitor's browser is told it.
        self._buttons: dict[int, str] = {}
        self._filled: dict[int, Download] = {}
        _by_secret[self.secret] = self

    def place(self, number: int, button: str) -> None:
        self._buttons[number] = button
        for old in sorted(self._buttons)[:-MOST_ORDERS]:
            self.take(old)

    def placed_at(self, button: str) -> list[int]:
        return [number for number, key in self._buttons.copy().items() if key == button]

    def fill(self, numbers: list[int], download: Download) -> None:
        """A later run may have later values, so the first one's file stays."""
        for number in numbers:
            self._filled.setdefault(number, download)

    def take(self, number: int) -> Download | None:
        """None if no run since the click has had that button."""
        self._buttons.pop(number, None)
        return self._filled.pop(number, None)


_by_secret: WeakValueDictionary[str, Orders] = WeakValueDictionary()


def collect(secret: str, number: int) -> Download | None:
    orders = _by_secret.get(secret)
    return orders.take(number) if orders else None
