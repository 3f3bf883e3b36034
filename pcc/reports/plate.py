"""What the wells of a plate say about each other: which way they go, and which are blank.

It comes from the rows alone, so one well can be measured as among all without estimating the rest.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy.ndimage import median_filter

from pcc.estimator.landmarks.comparison import LEAST_SHARE, span_of_curve
from pcc.estimator.measures.definitions import MEASURES
from pcc.estimator.measures.measuring import Request, doubted
from pcc.estimator.measures.sampled import lead_of_rise
from pcc.estimator.rows.thinning import thinned
from pcc.reports.estimate_report import EstimateReport
from pcc.solver.points import Observations

FLAT = "Doubtful: this well is nearly flat beside the others, and may only drift."
MOST_ROWS = 2000
STRETCHES = 25  # whose median slope is a well's drift


class Plate(NamedTuple):
    way: str  # "rise" or "fall", whichever the wells go further together
    way_on_baseline: str  # the same, less their drift
    widest: float  # the range of f in any one well

    def directed(self, request: Request) -> Request:
        if request.direction or not MEASURES[request.name].chooses_way:
            return request
        direction = self.way_on_baseline if request.baseline else self.way
        return replace(request, direction=direction)

    def measured(self, well: EstimateReport, requests: Sequence[Request]) -> EstimateReport:
        report = well.measured([self.directed(request) for request in requests])
        if span_of_curve(well.estimate) >= LEAST_SHARE * self.widest:
            return report
        # An area needs no rise or peak.
        found = [each if each.name == "area" else doubted(each, FLAT) for each in report.measures]
        return replace(report, measures=found)


def plate_of(wells: Mapping[str, Observations]) -> Plate:
    lead = 0.0
    lead_on_baseline = 0.0
    widest = 0.0
    for well in wells.values():
        points = well.points
        x = thinned(points.x, MOST_ROWS)
        middles = thinned(points.low, MOST_ROWS) / 2 + thinned(points.high, MOST_ROWS) / 2
        y = median_filter(middles, 5, mode="mirror")  # A first reading is often a spike.
        t = np.interp(x, x[[0, -1]], [0, 1])
        coarse = np.interp(np.linspace(0, 1, STRETCHES + 1), t, y)
        drift = np.median(np.diff(coarse)) * STRETCHES
        lead += lead_of_rise(y)
        lead_on_baseline += lead_of_rise(y - drift * t)
        widest = max(widest, float(np.ptp(y)))
    return Plate(_way(lead), _way(lead_on_baseline), widest)


def _way(lead: float) -> str:
    return "rise" if lead >= 0 else "fall"
