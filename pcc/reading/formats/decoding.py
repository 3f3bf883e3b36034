"""Get a file's bytes, and make text UTF-8."""

import codecs
import gzip
import io
import os
import re
import unicodedata
import zlib
from contextlib import suppress
from typing import Any, Protocol

from pcc.errors import InputError

MOST_BYTES = 200 * 2**20
MOST_AT_ONCE = 2**20
GZIP = b"\x1f\x8b"
READABLE = "pcc reads delimited text, workbooks, JSON, JCAMP-DX, Parquet, Feather and .npy"
HEAD = 4000  # bytes that are enough to tell text from binary
ENDS = 20_000  # bytes at each end, which are enough to guess a script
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
    if hasattr(source, "read"):
        content = _load_open_file(source)
    elif isinstance(source, str | os.PathLike):
        content = _load_path(source)
    else:
        raise InputError(f"Give a path or an open file, not {type(source).__name__}.")
    if len(content) > MOST_BYTES:
        raise InputError(f"The file is larger than the limit of {MOST_BYTES >> 20} MB.")
    return content.encode(errors="replace") if isinstance(content, str) else bytes(content)


def _load_path(path: str | os.PathLike[str]) -> bytes:
    try:
        with open(os.path.expanduser(path), "rb") as file:
            # Asking for the exact size is quicker. A pipe has none, and is read to the limit.
            size = os.fstat(file.fileno()).st_size or MOST_BYTES + 1
            return file.read(min(size, MOST_BYTES + 1))
    except (OSError, ValueError) as error:
        raise _unreadable(path, error) from None


def _load_open_file(file: Any) -> str | bytes:
    try:
        content: str | bytes = _to_the_end(file)
    except (OSError, ValueError) as error:
        raise _unreadable(getattr(file, "name", file), error) from None
    with suppress(AttributeError, OSError):  # Not every file can tell where it is.
        if not content and file.tell():
            raise InputError("The open file has been read to its end. Rewind it with seek(0).")
    return content


def _unreadable(name: object, error: Exception) -> InputError:
    cause = error.strerror if isinstance(error, OSError) else error
    return InputError(f"Cannot read {name}: {cause}.")


def _to_the_end(file: Any) -> Any:
    """An unbuffered pipe or socket gives only what has arrived, so one read is not enough."""
    parts = []
    room = MOST_BYTES + 1
    part = file.read(room)
    while part:
        parts.append(part)
        room -= len(part)
        if room <= 0:
            break
        part = file.read(min(room, MOST_AT_ONCE))
    if part is None:
        raise ValueError("it does not block, so its end cannot be told from a pause")
    nothing = part[:0]  # as text or as bytes
    return nothing.join(parts)  # A single part is not copied.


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
            narrow = unicodedata.normalize("NFKC", wide)
            text = text.replace(wide.encode(), narrow.encode())
    head = text[:HEAD]
    controls = re.findall(rb"[\0-\x08\x0e-\x1f]", head)
    if len(controls) > MOST_CONTROLS * len(head):
        raise InputError(f"This is a binary file; {READABLE}.")
    return text, encoding


def _decode(content: bytes) -> tuple[bytes, str]:
    encoding = _wide_encoding(content[:HEAD])
    if encoding is None and _is_utf8(content):
        return content, "UTF-8"
    encoding = encoding or _other_script(content)
    if encoding:
        return content.decode(encoding, "replace").encode(), encoding
    # Byte by byte, so that one odd byte in a footer leaves a UTF-8 header intact.
    text = content.decode(errors="surrogateescape")
    return text.translate(WESTERN).encode(), "cp1252"


def _wide_encoding(head: bytes) -> str | None:
    """UTF-16 or UTF-32, by a byte-order mark or by a zero in every other byte."""
    for name, start in BYTE_ORDER_MARKS.items():
        if re.match(start, head):
            return name
    even_zeros = head[::2].count(0)
    odd_zeros = head[1::2].count(0)
    many = len(head) / 4
    if odd_zeros > many > even_zeros:
        return "UTF-16-LE"
    if even_zeros > many > odd_zeros:
        return "UTF-16-BE"
    return None


def _is_utf8(content: bytes) -> bool:
    if content.isascii():
        return True
    try:
        content.decode()
    except UnicodeDecodeError:
        return False
    return True


def _other_script(content: bytes) -> str | None:
    """Western text has its odd bytes one or two at a time. Whole words of them are another's."""
    ends = content[:ENDS] + content[ENDS:][-ENDS:]
    words = re.findall(rb"[\x80-\xff]{4,}", ends)
    if not any("\ufffd" in word.decode(errors="replace") for word in words):
        return None
    from charset_normalizer import from_bytes

    lines = [line for line in ends.splitlines() if not line.isascii()]
    guess = from_bytes(b"\n".join(lines), cp_isolation=OTHER_SCRIPTS).best()
    return guess.encoding if guess else None


def is_packed(content: bytes) -> bool:
    """Whether it is a workbook or gzipped, and so may hold far more than its size suggests."""
    return content.startswith((b"PK", GZIP))
