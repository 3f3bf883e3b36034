"""What the browser is given for any chart."""

from typing import NotRequired, TypedDict

import plotly.graph_objects as go

from pcc.plots.style import Chart


class ViewContent(TypedDict):
    """static/app/view.js reads it."""

    figure: Chart | go.Figure
    label: str  # for a screen reader
    height: NotRequired[str]  # in CSS. With none, the chart fills its place.
    leastWidth: NotRequired[float]  # pixels. In a narrower place, the chart scrolls.
    saves: NotRequired[str]  # the name of a saved picture. With none, there are no buttons to save.
    picks: NotRequired[bool]  # whether Python is told of clicks and boxes
    reportsZoom: NotRequired[bool]
    focus: NotRequired[int | None]  # When this changes, the page scrolls to the chart.
    xUnit: NotRequired[float]  # the seconds in a unit of the x axis, if it shows elapsed times
