"""Any result as a page that holds its chart and works offline."""

from pcc.plots.estimate_figure import estimate_figure
from pcc.plots.fit_figure import fit_chart
from pcc.plots.plate_figure import plate_figure
from pcc.plots.style import as_html
from pcc.reports.report import EstimateReport, FitReport, Report
from pcc.reports.series import Batch


def as_page(result: Report | Batch[Report]) -> str:
    if isinstance(result, Batch):
        return as_html(plate_figure(result))
    if isinstance(result, EstimateReport):
        return as_html(
            estimate_figure(result.estimate, left_out=result.left_out, measures=result.measures)
        )
    assert isinstance(result, FitReport)
    return as_html(fit_chart(result.fit, smoothest=result.smoothest))
