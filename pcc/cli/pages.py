"""A result's chart, as a page of its own."""

from pcc.plots.fit_figure import fit_chart
from pcc.plots.style import as_html
from pcc.reports.report import FitReport, Report
from pcc.reports.series import Batch


def as_page(result: Report | Batch[Report]) -> str:
    if isinstance(result, FitReport):
        return as_html(fit_chart(result.fit, smoothest=result.smoothest))

    # These load the estimator.
    from pcc.plots.estimate_figure import estimate_figure
    from pcc.plots.plate_figure import plate_figure
    from pcc.reports.estimate_report import EstimateReport

    if isinstance(result, Batch):
        return as_html(plate_figure(result))
    assert isinstance(result, EstimateReport)
    return as_html(estimate_figure(result.estimate, measures=result.measures))
