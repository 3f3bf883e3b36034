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
# Narrower than TIME_NAME, which also finds "T (K)" and "Speed (m/sec)".
CLOCK_NAME = (
    r"^t(\b|[_\d])(?!.*°)|(?i:time(s?\b|_|stamp)|^(ms|sec(ond)?|minute|hour|day|week|month|year)s?"
    r"( ?[\d(\[].*)?$|(^|[^a-z])(zeit|temps|tiempo|tempo|tijd|elapsed|date|epoch|unix|millis))"
)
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
    place = _by_name(key, names)
    if place is None:
        place = _by_number(key, names)
    if place is None:
        place = _by_alias(key, aliases)
    if place is None:
        place = _by_word(key, names)
    return place


def _by_name(key: str, names: Sequence[str]) -> int | None:
    """As it is written, before in any case: t [s] is not T [K]. A unit alone comes last."""
    if key in names:
        return names.index(key)
    unitless = [_without_unit(name) for name in names]
    if key in unitless:
        return unitless.index(key)
    units = [unit(name) for name in names]
    for forms in (names, unitless, units):
        folded = [form.casefold() for form in forms]
        if key.casefold() in folded:
            return folded.index(key.casefold())
    return None


def _by_number(key: str, names: Sequence[str]) -> int | None:
    is_number = key.isdecimal() and len(key) <= MOST_DIGITS
    if is_number and 1 <= int(key) <= len(names):
        return int(key) - 1
    return None


def _by_alias(key: str, aliases: Aliases) -> int | None:
    for place, own in enumerate(aliases):
        for alias in own:
            if key.casefold() in (alias.casefold(), bare(alias)):
                return place
    return None


def _by_word(key: str, names: Sequence[str]) -> int | None:
    has_letter = re.search(r"[^\W\d]", key)
    word = rf"(?i)(?<!\w){re.escape(key)}(?!\w)"
    holders = [place for place, name in enumerate(names) if re.search(word, name)]
    return holders[0] if has_letter and len(holders) == 1 else None


def position(key: object, names: Sequence[str], what: str, aliases: Aliases = ()) -> int:
    place = find(key, names, aliases)
    if place is None:
        known = f"{count(len(names), what)}: {quoted(names)}"
        raise InputError(f"There is no {what} {key!r}. The file has {known}.")
    return place


def bare(name: str) -> str:
    return _without_unit(name).casefold()


def _without_unit(name: str) -> str:
    return re.sub(r"\s*[(\[].*[)\]]$", "", name)


def unit(name: str) -> str:
    return name.removeprefix(_without_unit(name)).strip(" ([])")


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
