"""The default x and f are the measured columns, and runs side by side keep their own x."""

import io

import pytest

from pcc.reading import reading
from pcc.reading.options import Options
from tests.reading.test_forms import read
from tests.reading.test_tables import read_all

NOISE = [3.1, 4.7, 2.2, 9.4, 5.8, 1.3, 7.9, 6.5, 8.6, 0.4, 2.9, 5.1]


def table(header, row, rows=12):
    return header + "\n" + "".join(f"{row(k, NOISE[k % 12] + k // 12)}\n" for k in range(rows))


CHOICES = [  # a header, a row from its number and a measurement, and the places of x and f
    ("Subject,Day,Level", lambda k, v: f"{k // 4 + 1},{k % 4 + 1},{v}", 1, 2),
    ("Chick,Day,Weight", lambda k, v: f"{k % 4 + 1},{k // 4 * 7},{v}", 1, 2),
    ("Patient ID,Day,Level", lambda k, v: f"{308 + k * 5 % 12 // 3},{k * 5 % 3},{v}", 1, 2),
    ("Subject,Wt,Time,conc", lambda k, v: f"{k // 4 + 1},{70 + k // 4},{k % 4 + v / 10},{v}", 2, 3),
    ("Tree,age,girth", lambda k, v: f"{k // 3 + 1},{118 + k % 3 * 300},{v}", 1, 2),
    ("Run,Time,Volts", lambda k, v: f"{k // 4 + 1},{k / 2},{v}", 1, 2),
    ("Vgs,Vds,Id", lambda k, v: f"{k // 6 + 1.5},{k % 6 / 2},{v}", 1, 2),
    ("Vds,Vgs,Id", lambda k, v: f"{k % 6 / 2},{k // 6 + 1.5},{v}", 0, 2),
    ("Day,Subject,Level", lambda k, v: f"{k // 3},{101 + k % 3},{v}", 0, 2),
    ("Dose,Well,Viability", lambda k, v: f"{k // 4 * 10},{k % 4 + 1},{v}", 0, 2),
    ("Dose,Viability,SD", lambda k, v: f"{k // 3 + 1},{v},{v / 9}", 0, 1),
    ("Trial,Time (s),Errors", lambda k, v: f"{k // 3 + 1},{v},{k % 2}", 0, 1),
    ("Step (V),Current,Charge", lambda k, v: f"{k // 4 / 2},{9 - k % 4 + v / 99},{v}", 0, 1),
    ("Date,Sensor,Level", lambda k, v: f"2031-03-1{k // 6},{101 + k % 6},{v}", 0, 2),
    ("Dose,Replicate,Signal", lambda k, v: f"{k // 6 * 10},{k % 6},{v}", 0, 2),
    ("t,alive,mass", lambda k, v: f"{max(k, 1)},{k % 2},{v}", 0, 1),
    ("Time (s),Time (min),pH", lambda k, v: f"{k * 10},{k / 6:.2f},{v}", 0, 2),
    ("Time,millis,light", lambda k, v: f"10:00:{k + 10},{k * 1000 + k % 3},{v}", 0, 2),
    ("date,unix,close", lambda k, v: f"2031-03-{k + 10},{1930867200 + k * 86400},{v}", 0, 2),
    ("Time (s),Distance (m),Force", lambda k, v: f"{k / 2},{k * 1.5},{v}", 0, 1),
    ("Time (s),Speed (m/sec),Force", lambda k, v: f"{k / 2},{k * 4.9},{v}", 0, 1),
    ("t (s),T (K),Mass", lambda k, v: f"{k * 6},{300.5 + k},{v}", 0, 1),
    ("Distance (m),Time (s),Pulse", lambda k, v: f"{k * 100},{k * 15.5},{v}", 0, 1),
    ("Date,Hours,Pay", lambda k, v: f"2031-03-{k + 10},{v},{v * 12}", 0, 1),
    ("Date,Level,Flow", lambda k, v: f"2031-03-{k + 10},{k + 0.5},{v}", 0, 1),
    ("Latest: Time (s),Latest: Temp,Latest: pH", lambda k, v: f"{k},{20 + k / 3},{v}", 0, 1),
    ("Time,Temperature(°C),B2,B3", lambda k, v: f"{k * 5},{37 + k % 2 / 10},{v},{v}", 0, 2),
    ("Time,T° 600,WT,mutant", lambda k, v: f"{k * 5},{37 + k % 2 / 10},{v},{v}", 0, 2),
    ("Time,Temperature,Humidity", lambda k, v: f"{k * 5},{21 + k % 2 / 10},{v}", 0, 1),
    ("Time,Temp,N2,O2", lambda k, v: f"{k * 5},{21 + k % 2 / 10},{v},{v}", 0, 1),
]


@pytest.mark.parametrize(("header", "row", "x", "f"), CHOICES, ids=[each[0] for each in CHOICES])
def test_the_default_f_was_measured(header, row, x, f):
    data = read(table(header, row))
    names = header.split(",")
    assert (data.x_name, data.f_name) == (names[x], names[f])


def two_runs(header, lengths):
    def row(k, v):
        cells = [f"{k / 2},{v}", f"{k / 8},{v + 1}"]
        return ",".join(own if k < n else "," for own, n in zip(cells, lengths, strict=True))

    return table(header, row, max(lengths))


def last_xs(text, **options):
    series = read_all(text, **options).values()
    return [data.x[data.f == data.f][-1] for data in series]


@pytest.mark.parametrize("lengths", [(12, 12), (5, 14), (14, 5), (10, 14), (14, 10)])
@pytest.mark.parametrize(
    "header",
    [
        "Time (s) Run #1,Force (N) Run #1,Time (s) Run #2,Force (N) Run #2",
        "Run 1: Volume (mL),Run 1: pH,Latest: Volume (mL),Latest: pH",
        "x1,y1,x2,y2",
        "t_cold,T_cold,t_warm,T_warm",
        "Time,Force,Time.1,Force.1",
        "Time,Force,seconds,Pull",
    ],
)
def test_each_run_has_its_own_x(header, lengths):
    text = two_runs(header, lengths)
    ends = [(lengths[0] - 1) / 2, (lengths[1] - 1) / 8]
    assert last_xs(text) == ends
    assert [read(text, f=f).x[1] for f in (1, 3)] == [0.5, 0.125]


@pytest.mark.parametrize("lengths", [(5, 14), (14, 5), (10, 14)])
def test_runs_with_no_names_are_told_by_their_lengths(lengths):
    assert last_xs(two_runs("", lengths)) == [(lengths[0] - 1) / 2, (lengths[1] - 1) / 8]


def test_an_x_that_is_named_is_kept():
    assert read(two_runs("x1,y1,x2,y2", (12, 12)), x="x1", f="y2").x[1] == 0.5


@pytest.mark.parametrize(
    ("header", "lengths"),
    [
        ("Time,Force,Distance,Speed", (12, 12)),
        ("Time,Force,Distance,Speed", (14, 10)),
        ("Time (s),Force,Time (min),Speed", (12, 12)),
        ("Time (s),Probe 1,Probe 2,Probe 3", (12, 12)),
        ("t,u,v,w", (12, 12)),
        ("T1,T2,T3,T4", (12, 12)),
        ("", (12, 12)),
    ],
)
def test_a_shared_x_stays_shared(header, lengths):
    assert [data.x[1] for data in read_all(two_runs(header, lengths)).values()] == [0.5] * 3


@pytest.mark.parametrize(
    ("header", "third"),
    [
        ("x,y,x_err,y_err", lambda k: k / 100),
        ("Week,Distance,Time,Pulse", lambda k: 20 + 2 * k),
        ("Month,Max,Min,Rain", lambda k: k * 1.5),
    ],
)
def test_a_rising_measurement_starts_no_run(header, third):
    text = table(header, lambda k, v: f"{k},{v},{third(k)},{v + 1}")
    assert read(text, f=3).x_name == header.split(",")[0]


def test_a_later_date_of_another_kind_starts_no_run():
    text = table(
        "Date,Price,Settlement date,Volume",
        lambda k, v: f"2031-03-{k + 10},{v},2031-04-{k + 10},{v}",
    )
    assert read(text, f="Volume").x_name == "Date"


def test_the_summary_of_all_runs_names_each_clock():
    text = "Time 1,Force 1,Time 2,Force 2\n0,1,0,2\n2,4,1,3\n4,9,2,7\n6,11,3,8\n"
    series = reading(io.StringIO(text), Options()).every()
    assert series.summary.endswith("x is each run's own: “Time 1” and “Time 2”.")
