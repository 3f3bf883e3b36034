"""Get a file's bytes, and make text UTF-8."""

import codecs
import gzip
import io
import logging
import os
import re
import unicodedata
import zlib
from contextlib import suppress
from typing import Any, Protocol

from bs4 import UnicodeDammit

from pcc.errors import InputError

MOST_BYTES = 200 * 2**20
GZIP = b"\x1f\x8b"
READABLE = "pcc reads delimited text, workbooks, JSON, JCAMP-DX, Parquet, Feather and .npy"
HEAD = 4000  # bytes that are enough to tell text from binary
MOST_CONTROLS = 0.02  # the share of control characters that text may have
FULL_WIDTH = "＋－．０１２３４５６７８９"  # as East Asia types them
# Python lists these as encodings, but no file has one, and the first two take quadratic time.
NOT_FOR_FILES = ("idna", "punycode", "unicode-escape", "raw-unicode-escape")

# It warns of a binary file, for which pcc has its own message.
logging.getLogger("bs4.dammit").addHandler(logging.NullHandler())


class OpenFile(Protocol):
    def read(self, size: int, /) -> str | bytes | None: ...


PathOrFile = str | os.PathLike[str] | OpenFile


def load(source: PathOrFile) -> str | bytes:
    """Text, if the file was opened as text."""
    try:
        if hasattr(source, "read"):
            return _to_the_end(source)
        if isinstance(source, str | os.PathLike):
            with open(os.path.expanduser(source), "rb") as file:
                return _to_the_end(file)
    except InputError:
        raise
    except (OSError, ValueError) as error:
        name = getattr(source, "name", source) if hasattr(source, "read") else source
        cause = error.strerror if isinstance(error, OSError) else error
        raise InputError(f"Cannot read {name}: {cause}.") from None
    raise InputError(f"Give a path or an open file, not {type(source).__name__}.")


def _to_the_end(file: Any) -> str | bytes:
    """One read of a pipe gives only what has arrived, and a read with no size has no limit."""
    parts = []
    room = MOST_BYTES + 1
    while part := file.read(room):
        parts.append(part)
        room -= len(part)
        if room <= 0:
            raise InputError(f"The file is larger than the limit of {MOST_BYTES >> 20} MB.")
    if part is None:
        raise ValueError("it does not block, so its end cannot be told from a pause")
    with suppress(AttributeError, OSError):  # Not every file can tell where it is.
        if not parts and file.tell():
            raise InputError("The open file has been read to its end. Rewind it with seek(0).")
    return "".join(parts) if isinstance(part, str) else b"".join(parts)


def unpacked(content: bytes) -> bytes:
    if not content.startswith(GZIP):
        return content
    try:
        content = gzip.GzipFile(fileobj=io.BytesIO(content)).read(MOST_BYTES + 1)
    except (OSError, EOFError, zlib.error):
        raise InputError("This gzip file is damaged or cut short.") from None
    if len(content) > MOST_BYTES:
        raise InputError(f"The file unpacks to more than the limit of {MOST_BYTES >> 20} MB.")
    return content


def is_packed(content: bytes) -> bool:
    """Whether it is a workbook or gzipped, and so may hold far more than its size suggests."""
    return content.startswith((b"PK", GZIP))


def known_encoding(name: str) -> str:
    with suppress(LookupError, TypeError, ValueError):
        "".encode(name)  # Codecs such as zlib are not for text.
        if codecs.lookup(name).name not in NOT_FOR_FILES:
            return name
    raise InputError(f"There is no encoding {name!r:.40}. Give one such as utf-8, cp1251 or cp932.")


def as_utf8(content: bytes, encoding: str | None) -> tuple[bytes, str]:
    """The text without its byte-order mark, and the name of the encoding that it had."""
    if encoding:
        decoded, name = _decoded_as(content, encoding), encoding
    else:
        found = UnicodeDammit(content, user_encodings=["utf-8", "cp1252"])
        decoded, name = found.unicode_markup or "", found.original_encoding or "utf-8"
    name = re.sub(r"^utf-(\d+).*", r"UTF-\1", codecs.lookup(name).name)
    # Old loggers pad the end with NUL or Ctrl-Z.
    text = decoded.removeprefix("\ufeff").encode(errors="replace").rstrip(b"\0\x1a")
    if not text or text.isspace():
        raise InputError("The file is empty.")
    if b"\xef" in text:
        for wide in FULL_WIDTH:
            narrow = unicodedata.normalize("NFKC", wide)
            text = text.replace(wide.encode(), narrow.encode())
    head = text[:HEAD]
    controls = re.findall(rb"[\0-\x08\x0e-\x1f]", head)
    if len(controls) > MOST_CONTROLS * len(head):
        raise InputError(
            f"This is a binary file, or text that is not {name}; {READABLE}. "
            "If it is text, set its encoding, such as utf-16-le."
        )
    if encoding and not re.search(rb"\d", text):
        raise InputError(f"Read as {encoding}, the file has no digits. Set another encoding.")
    return text, name


def _decoded_as(content: bytes, encoding: str) -> str:
    try:
        # In another encoding, UTF-8's mark would spoil the first cell.
        return content.removeprefix(codecs.BOM_UTF8).decode(encoding)
    except UnicodeError as error:
        raise InputError(f"The file is not {encoding} text: {error}.") from None
