"""Python that prints what the Estimate page shows."""

from dataclasses import replace
from textwrap import indent

import pandas as pd

from pcc.data.omissions import as_code, parse_rules
from pcc.estimator.measures.measuring import Request
from pcc.pictures.problem import LINEAR, Problem, Source, imports, pose
from pcc.reports.estimate_report import EstimateReport
from pcc.reports.estimated_series import Estimates
from pcc.ui.state.file import File
from pcc.ui.state.visit import visit

INDENT = "    "


def given_arguments() -> list[str]:
    options = visit().estimating.options
    return [f"{name}={value!r}" for name, value in options.items()]


def for_one_series(problem: Problem, report: EstimateReport) -> str:
    call = _estimate_call(report, problem.source)
    return problem.code(f"{call}\nprint({_printed(report)})")


def for_every_series(source: Source, file: File, batch: Estimates, rules: dict[str, str]) -> str:
    """`rules` has those that leave out points, by series."""
    body = []
    if batch.failures:
        body.append(f"if name in {list(batch.failures)!r}:\n{INDENT}continue")
    body.append("x, f = data.x, data.f")
    body += _leaving_out(source, file, batch, rules)
    body.append(_estimate_call(batch, source))
    body.append(f"print(name, {_printed(batch)})")
    loop = "for name, data in series.items():\n" + indent("\n".join(body), INDENT)
    return "\n".join([imports(numpy="np." in loop), file.code(every=True), loop])


def _leaving_out(source: Source, file: File, batch: Estimates, rules: dict[str, str]) -> list[str]:
    """Series that leave out the same points share their lines."""
    datasets = file.every().datasets
    names_by_code: dict[str, list[str]] = {}
    for name, report in batch.reports.items():
        if report.left_out is None:
            continue
        data = datasets[name]
        whole = pose(replace(source, dataset=data), "", LINEAR)
        code = as_code(parse_rules(rules[name]), whole.ruler.by_row, data.f, data.x)
        names_by_code.setdefault(code, []).append(name)

    blocks = []
    for code, names in names_by_code.items():
        others = [name for name in batch.reports if name not in names]
        if not others:
            blocks.append(code)
        elif len(names) <= len(others):
            blocks.append(f"if name in {names!r}:\n{indent(code, INDENT)}")
        else:
            blocks.append(f"if name not in {others!r}:\n{indent(code, INDENT)}")
    return blocks


def _estimate_call(result: EstimateReport | Estimates, source: Source) -> str:
    arguments = ["x", "f", *given_arguments()]
    if source.dataset.sigma is not None:
        arguments.append("sigma=data.sigma")
    if result.data.x.is_log:
        arguments.append("log_x=True")
    if result.data.f.is_log:
        arguments.append("log_f=True")
    return f"estimate = pcc.estimate({', '.join(arguments)})"


def _printed(result: EstimateReport | Estimates) -> str:
    if result.requests:
        return _measure_call(result.requests[0])
    return "estimate.landmarks"


def _measure_call(request: Request) -> str:
    arguments = [repr(request.name)]
    if request.between:
        ends = ", ".join(_literal(end) for end in request.between)
        arguments.append(f"between=({ends})")
    if request.direction:
        arguments.append(f"direction={request.direction!r}")
    if request.level is not None:
        arguments.append(f"level={request.level!r}")
    if request.baseline:
        arguments.append("baseline=True")
    return f"estimate.measure({', '.join(arguments)})"


def _literal(value: object) -> str:
    if isinstance(value, pd.Timedelta):
        return f'np.timedelta64({value.value}, "ns")'
    if isinstance(value, pd.Timestamp):
        return repr(value.isoformat())
    return repr(value).replace("inf", "np.inf")
