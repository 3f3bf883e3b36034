"""Get a file's bytes, and make text UTF-8."""

import codecs
import gzip
import io
import os
import re
import unicodedata
import zlib
from contextlib import suppress
from typing import Any, Protocol, cast

from pcc.errors import InputError

MOST_BYTES, MOST_AT_ONCE = 200 * 2**20, 2**20
GZIP = b"\x1f\x8b"
READABLE = "pcc reads delimited text, workbooks, JSON, JCAMP-DX, Parquet, Feather and .npy"
HEAD, ENDS = 4000, 20_000  # bytes that are enough to tell text from binary, and to guess a script
MOST_CONTROLS = 0.02  # the share of control characters that text may have
BYTE_ORDER_MARKS = {"UTF-32": rb"\xff\xfe\0\0|\0\0\xfe\xff", "UTF-16": rb"\xff\xfe|\xfe\xff"}
# From the stand-ins for bytes that are not UTF-8 to what they mean on Western Windows.
WESTERN = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}
FULL_WIDTH = "＋－．０１２３４５６７８９"  # as East Asia types them
OTHER_SCRIPTS = ["cp1251", "cp932", "gb18030", "big5", "cp949", "cp1253"]


class OpenFile(Protocol):
    def read(self, size: int, /) -> str | bytes | None: ...


PathOrFile = str | os.PathLike[str] | OpenFile


def load(source: PathOrFile) -> bytes:
    if not hasattr(source, "read") and not isinstance(source, str | os.PathLike):
        raise InputError(f"Give a path or an open file, not {type(source).__name__}.")
    try:
        if hasattr(source, "read"):
            content = _to_the_end(source)
        else:
            with open(os.path.expanduser(cast("os.PathLike[str]", source)), "rb") as file:
                # Asking for the exact size is quicker. A pipe has none, and is read to the limit.
                size = os.fstat(file.fileno()).st_size or MOST_BYTES + 1
                content = file.read(min(size, MOST_BYTES + 1))
    except (OSError, ValueError) as error:
        name = getattr(source, "name", source) if hasattr(source, "read") else source
        raise InputError(f"Cannot read {name}: {getattr(error, 'strerror', error)}.") from None
    if len(content) > MOST_BYTES:
        raise InputError(f"The file is larger than the limit of {MOST_BYTES >> 20} MB.")
    with suppress(AttributeError, OSError):
        if not content and cast(Any, source).tell():
            raise InputError("The open file has been read to its end. Rewind it with seek(0).")
    return content.encode(errors="replace") if isinstance(content, str) else bytes(content)


def _to_the_end(file: Any) -> Any:
    """An unbuffered pipe or socket gives only what has arrived, so one read is not enough."""
    parts, size = [file.read(MOST_BYTES + 1)], 0
    while parts[-1] and (size := size + len(parts[-1])) <= MOST_BYTES:
        parts.append(file.read(min(MOST_BYTES + 1 - size, MOST_AT_ONCE)))
    if parts[-1] is None:
        raise ValueError("it does not block, so its end cannot be told from a pause")
    return parts[0][:0].join(filter(None, parts))  # A single part is not copied.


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


def as_utf8(content: bytes) -> tuple[bytes, str]:
    """The text without its byte-order mark, and the name of the encoding that it had."""
    text, encoding = _decode(content)
    # Old loggers pad the end with NUL or Ctrl-Z.
    text = text.removeprefix(codecs.BOM_UTF8).rstrip(b"\0\x1a")
    if not text or text.isspace():
        raise InputError("The file is empty.")
    if b"\xef" in text:
        for wide in FULL_WIDTH:
            text = text.replace(wide.encode(), unicodedata.normalize("NFKC", wide).encode())
    head = text[:HEAD]
    if len(re.findall(rb"[\0-\x08\x0e-\x1f]", head)) > MOST_CONTROLS * len(head):
        raise InputError(f"This is a binary file; {READABLE}.")
    return text, encoding


def _decode(content: bytes) -> tuple[bytes, str]:
    for name, start in BYTE_ORDER_MARKS.items():
        if re.match(start, content):
            return content.decode(name, "replace").encode(), name
    head = content[:HEAD]
    for name, place in (("UTF-16-LE", 1), ("UTF-16-BE", 0)):
        if head[place::2].count(0) > len(head) / 4 > head[1 - place :: 2].count(0):
            return content.decode(name, "replace").encode(), name
    with suppress(UnicodeDecodeError):
        if content.isascii() or content.decode():
            return content, "UTF-8"

    # Byte by byte, so that one odd byte in a footer leaves a UTF-8 header intact.
    text = content.decode(errors="surrogateescape")
    ends = content[:ENDS] + content[ENDS:][-ENDS:]
    # Western text has its odd bytes one or two at a time. Whole words of them are another script.
    words = re.findall(rb"[\x80-\xff]{4,}", ends)
    if any("\ufffd" in word.decode(errors="replace") for word in words):
        from charset_normalizer import from_bytes

        lines = b"\n".join(line for line in ends.splitlines() if not line.isascii())
        if guess := from_bytes(lines, cp_isolation=OTHER_SCRIPTS).best():
            return content.decode(guess.encoding, "replace").encode(), guess.encoding
    return text.translate(WESTERN).encode(), "cp1252"


def is_packed(content: bytes) -> bool:
    """Whether it is a workbook or gzipped, and so may hold far more than its size suggests."""
    return content.startswith((b"PK", GZIP))
