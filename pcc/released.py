"""Keeps released pickles loading. They name each class by the module that it was in then."""

import sys
from importlib import import_module
from types import ModuleType
from typing import Any

MOVED = {
    "pcc.solver.curve": "pcc.solver.solution",
    "pcc.solver.hull": "pcc.solver.paper.hull",
    "pcc.solver.steps": "pcc.tracing.steps",
    "pcc.estimator.readings": "pcc.estimator.rows.weighted",
    "pcc.estimator.weighted": "pcc.estimator.rows.weighted",
    "pcc.estimator.measuring": "pcc.estimator.measures.measuring",
    "pcc.estimator.spline": "pcc.estimator.result",
}


class FormerModule(ModuleType):
    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):  # Tools that inspect every module must not load the solver.
            raise AttributeError(name)
        return getattr(import_module(MOVED[self.__name__]), name)


def keep_former_names() -> None:
    sys.modules.update({name: FormerModule(name) for name in MOVED})
