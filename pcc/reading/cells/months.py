"""The names of the months, in full and abbreviated, in the languages that pcc reads."""

import unicodedata
from collections import defaultdict

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from pcc.reading.grid import Cells
from pcc.solver.arrays import Floats

LANGUAGES = (
    "january february march april may june july august september october november december",
    "janvier février mars avril mai juin juillet août septembre octobre novembre décembre",
    "januar februar märz april mai juni juli august september oktober november dezember",
    "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
    "janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro",
    "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre",
    "januari februari maart april mei juni juli augustus september oktober november december",
)
IRREGULAR = {"jänner": 1, "jän": 1, "maerz": 3, "mrz": 3, "mrt": 3, "setiembre": 9}


def _spellings() -> dict[str, int]:
    meanings = defaultdict(set)
    for language in LANGUAGES:
        for month, name in enumerate(language.split(), 1):
            unaccented = unicodedata.normalize("NFD", name).encode("ascii", "ignore").decode()
            for form in (name, unaccented):
                for length in (3, 4, 5, None):
                    meanings[form[:length]].add(month)
    # "jui" could be June or July.
    return {form: min(months) for form, months in meanings.items() if len(months) == 1} | IRREGULAR


SPELLINGS = _spellings()
MONTH = f"(?:{'|'.join(sorted(SPELLINGS, key=len, reverse=True))})"


def month_numbers(cells: Cells) -> Floats:
    """From names, digits, M01 or Q1, and NaN for anything else."""
    known = SPELLINGS | {
        form.format(n): n for n in range(1, 13) for form in ("{}", "{:02}", "{}.0", "m{:02}")
    }
    known |= {f"q{form.format(n)}": 3 * n - 2 for n in range(1, 5) for form in ("{}", "{:02}")}
    places = pc.index_in(pc.utf8_rtrim(pc.utf8_lower(cells), "."), pa.array(list(known)))
    return np.array(pa.array(list(known.values()), pa.float64()).take(places))
