"""The names of columns, tables and sheets: finding one, and what it suggests."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from numbers import Integral

from pcc.errors import InputError
from pcc.reading.notes import quoted
from pcc.words import count

Key = int | str
Aliases = Sequence[Sequence[str]]  # the further names of each
LONGEST_NAME = 200  # characters
MOST_DIGITS = 8  # of a position

_TIMES = "time|zeit|temps|tiempo|tempo|tijd|elapsed|date|datum|years?|days?|hours?|min|sec"
TIME_NAME = rf"(?i)(^|[^a-z])({_TIMES})([^a-z]|$)|^[tx]( ?[(\[].*)?$"
X_NAME = rf"{TIME_NAME}|cycle|wavelength|^well$"
# What an instrument records beside its readings.
CONDITION_NAME = rf"{TIME_NAME}|^temp|^t ?°"
UNIX_NAME = rf"{TIME_NAME}|stamp|epoch|unix|^ts$|^column \d+$|_at$"
ROW_NUMBER_NAME = r"(?i)^(row ?names?|row|index|idx|id|n[or]?\.?|#|obs|record|unnamed: 0)?$"
ERROR_NAME = (
    r"(?i)(^|[^a-z])([xyf]?err(or)?s?|sigma|s\.?d|st\.?d?[ _.]?dev|std|sem?|stderr"
    r"|unc(ertainty)?|d[yf])([^a-z]|$)|[±σ]|[a-z]err(or)?$|^e_"
)


def find(key: object, names: Sequence[str], aliases: Aliases = ()) -> int | None:
    """A name, or words that only one name has; a 0-based position; or digits, counted from 1."""
    if isinstance(key, Integral) and not isinstance(key, bool):
        return int(key) if 0 <= int(key) < len(names) else None
    if not isinstance(key, str):
        return None
    if key in names:
        return names.index(key)
    if key in (unitless := [_without_unit(name) for name in names]):  # t [s] is not T [K].
        return unitless.index(key)
    units = [name.casefold().removeprefix(bare(name)).strip(" ([])") for name in names]
    for forms in ([name.casefold() for name in names], [bare(name) for name in names], units):
        if key.casefold() in forms:
            return forms.index(key.casefold())
    if key.isdecimal() and len(key) <= MOST_DIGITS and 1 <= int(key) <= len(names):
        return int(key) - 1
    for place, others in enumerate(aliases):
        if any(key.casefold() in (other.casefold(), bare(other)) for other in others):
            return place
    word = rf"(?i)(?<!\w){re.escape(key)}(?!\w)"
    holders = [place for place, name in enumerate(names) if re.search(word, name)]
    return holders[0] if len(holders) == 1 and re.search(r"[^\W\d]", key) else None


def position(key: object, names: Sequence[str], what: str, aliases: Aliases = ()) -> int:
    if (place := find(key, names, aliases)) is None:
        known = f"{count(len(names), what)}: {quoted(names)}"
        raise InputError(f"There is no {what} {key!r}. The file has {known}.")
    return place


def bare(name: str) -> str:
    return _without_unit(name).casefold()


def _without_unit(name: str) -> str:
    return re.sub(r"\s*[(\[].*[)\]]$", "", name)


def numbered(names: Iterable[str]) -> list[str]:
    """Distinct names: a repeat gets " (2)"."""
    taken: dict[str, None] = {}
    uses = Counter[str]()
    for given in names:
        name = given
        while name in taken:
            uses[given] += 1
            name = f"{given} ({uses[given] + 1})"
        taken[name] = None
    return list(taken)
