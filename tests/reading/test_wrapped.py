"""A known table reads the same, whatever an instrument puts round it."""

import numpy as np
import pytest

from pcc.reading.cells import kinds
from pcc.reading.formats import delimited
from tests.reading.test_forms import read

SEPARATORS = [",", ";", "\t", "   "]
PREAMBLE_LENGTHS = [0, 0, 3, 30, 300, 3000, 40_000]  # The last is longer than any sample.
# On both sides of a survey, of the sample of text, and of the shortcut for long files
ROW_COUNTS = [12, 40, 40, kinds.SURVEYED_ROWS + 50, 20_000, delimited.LONG // 14]


class Instrument:
    """Writes each part of a file with one separator and one decimal mark."""

    def __init__(self, rng):
        self.rng = rng
        self.separator = self.pick(SEPARATORS)
        self.indent = self.pick(["", "     "]) if self.separator == "   " else ""
        self.mark = "." if self.separator == "," else self.pick([".", ".", ","])

    def pick(self, choices):
        return choices[self.rng.integers(len(choices))]

    def line(self, *cells):
        spelt = [str(cell).replace(".", self.mark) for cell in cells]
        return self.indent + self.separator.join(spelt)

    def numbers(self, *shape):
        return self.rng.uniform(1, 50, shape).round(2).tolist()

    def table(self, names, columns):
        return [self.line(*names), *(self.line(*row) for row in zip(*columns, strict=True))]

    def remarks(self):
        styles = [
            lambda k: self.line(f"Setting_{k}", k % 17),
            lambda k: f"Valve {k} was opened, and stayed so for {k % 9} minutes",
            lambda k: f"# gain = {k % 5}; mode = auto",
            lambda k: "  " if k % 2 else "Operator:",
            lambda k: f"Limit of channel {k}: {k % 7} V",
        ]
        style = self.pick(styles)
        date = self.pick([[], ["  resin, 02.03.2031 10:00:00"], ["Saved\t2031-03-02"]])
        return [*date, *map(style, range(self.pick(PREAMBLE_LENGTHS)))]

    def grid(self, title):
        corner = "<>" if self.separator.isspace() and self.separator != "\t" else ""
        rows = zip("ABCDEFGH", self.numbers(8, 12), strict=True)
        lines = [self.line(letter, *values) for letter, values in rows]
        return [title, self.line(corner, *range(1, 13)), *lines, ""]

    def other_tables(self):
        """None of them is a longer curve than the known one."""
        peaks = self.table(["Peak", "Position", "Area"], [range(1, 5), *self.numbers(2, 4)])
        wells = self.table(["Well", "Rate"], [["A1", "A2", "A3", "B1"], self.numbers(4)])
        statistics = [*self.grid("Rate"), *self.grid("Top"), *self.grid("Delay")]
        return self.pick([[], [], ["Peaks", *peaks], wells, self.grid("Layout"), statistics])


def wrapped(seed):
    """A file's text, and the x and f that it holds."""
    rng = np.random.default_rng(seed)
    instrument = Instrument(rng)
    n = instrument.pick(ROW_COUNTS)
    x = np.arange(n) * instrument.pick([0.25, 2.5]) + instrument.pick([0, 400])
    f = rng.normal(0, 20, n).round(2)
    table = instrument.table(["Time", "Signal", "Heat"], [x, f, instrument.numbers(n)])
    run = [*instrument.remarks(), "", *table, ""]
    copies = instrument.pick([1, 1, 2])
    before = instrument.other_tables()
    after = instrument.other_tables()
    lines = [*before, "", *run * copies, *after, "", *instrument.remarks()]
    return instrument.pick(["\n", "\r\n"]).join(lines), x, f


FURTHER_SEEDS = [pytest.param(seed, marks=pytest.mark.large) for seed in range(20, 40)]


@pytest.mark.slow
@pytest.mark.parametrize("seed", [*range(20), *FURTHER_SEEDS])
def test_what_surrounds_a_table_does_not_change_its_reading(seed):
    text, x, f = wrapped(seed)
    data = read(text)
    assert (data.x_name, data.f_name) == ("Time", "Signal"), data.summary
    np.testing.assert_array_equal([data.x, data.f], [x, f])
