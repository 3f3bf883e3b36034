"""The live socket's messages. Each holds all that its picture needs, so nothing has to be kept.

A request is a JSON object: `picture` names one of PICTURES, and most of the rest is a link.
"""

import json
import logging
from typing import Any

import numpy as np

from pcc.data.dataset import Dataset
from pcc.errors import InputError, one_of
from pcc.lesson.chapters import chapters
from pcc.pictures.editor import diagram_picture, drawing_picture
from pcc.pictures.fit import Picture, fit_picture, solve
from pcc.pictures.problem import Problem, Source, generated, listed, logs_in_use, pose
from pcc.plots.thinning import EVERYWHERE
from pcc.settings.course import Lesson
from pcc.settings.data import POINTS, Generator, Listed, Omissions, Scales
from pcc.settings.fitting import Fitting, FitView
from pcc.settings.link import read_link
from pcc.web.assets import to_json

# A picture of this many takes a few milliseconds. More are redrawn on release.
MOST_LIVE_POINTS = 600
LONGEST_REQUEST = 100_000  # characters: room for that many points, and for every omission

Message = dict[str, Any]


def fit_request(problem: Problem, link: dict[str, str]) -> Message | None:
    """What a page gives the browser to send. A file's values travel with each request."""
    if problem.size > MOST_LIVE_POINTS:
        return None
    if "file" not in link:
        return {"picture": "fit"} | link
    source, data = problem.source, problem.source.dataset
    table = {"x": problem.ruler.by_row, "f": data.f, "description": source.description}
    table |= {"x_name": data.x_name, "f_name": data.f_name}
    logs = Scales(problem.kept.x.is_log, problem.kept.f.is_log).as_link()
    others = {name: link[name] for name in link.keys() - {"file", "read", *Scales.kinds()}}
    return {"picture": "fit", "table": table} | others | logs


def answer(message: str) -> str:
    """The picture as JSON, or an object with an `error`."""
    try:
        request = json.loads(message)
        make = PICTURES[one_of("picture", request["picture"], PICTURES)]
        values, faults = read_link(request)
        if faults:
            raise InputError(f"The value of {faults[0]}")
        return to_json(**make(request, values))
    except InputError as error:
        return to_json(error=str(error))
    except (ValueError, TypeError, LookupError, OverflowError, RecursionError):
        logging.getLogger("pcc").debug("A request for a picture was refused", exc_info=True)
        return to_json(error="That is not a request for a picture.")


def _fit(request: Message, values: dict[str, Any]) -> Picture:
    source = _source(request, values)
    logs = logs_in_use(Scales.from_values(values), source.dataset)
    problem = pose(source, Omissions.from_values(values).out, logs)
    fitted, view = solve(problem, Fitting.from_values(values)), FitView.from_values(values)
    if view.curve == "smoothest":
        fitted = fitted.smoothed()
    # The estimate would take too long, so that layer returns on release.
    return fit_picture(fitted, view.layers, None, EVERYWHERE)


def _source(request: Message, values: dict[str, Any]) -> Source:
    if "table" in request:
        table = request["table"]
        x, f = (np.array(table[name], float).reshape(-1) for name in "xf")
        _check_size(max(len(x), len(f)))
        data = Dataset(x, f, str(table["x_name"]), str(table["f_name"]))
        return Source(data, str(table["description"]))
    if "signal" in values:
        generator = Generator.from_values(values)
        _check_size(generator.n)
        return generated(generator)
    return listed(Listed.from_values(values))


def _check_size(points: int) -> None:
    if points > MOST_LIVE_POINTS:
        raise InputError(f"A live picture can have at most {MOST_LIVE_POINTS} points.")


def _drawing(request: Message, values: dict[str, Any]) -> Picture:
    rules = Omissions.from_values(values).out
    return drawing_picture(Listed.from_values(values), Fitting.from_values(values), rules)


def _diagram(request: Message, values: dict[str, Any]) -> Picture:
    lesson = Lesson.from_values(values)
    chapter = chapters()[lesson.chapter]
    name = one_of("diagram", request["diagram"], chapter.diagrams)
    asked_about = POINTS.parse(str(request.get("asked_about") or lesson.points))
    return diagram_picture(chapter, name, lesson.points, request["values"], asked_about)


PICTURES = {"fit": _fit, "drawing": _drawing, "diagram": _diagram}
