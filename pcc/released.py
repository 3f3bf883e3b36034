"""Keeps released pickles loading. They name each class by the module that it was in then."""

import sys
from collections.abc import Callable
from importlib import import_module
from types import ModuleType

# Modules that are gone, and where their classes are now.
MOVED = {
    "pcc.solver.curve": "pcc.solver.solution",
    "pcc.solver.hull": "pcc.solver.paper.hull",
    "pcc.solver.steps": "pcc.tracing.steps",
    "pcc.estimator.readings": "pcc.estimator.rows.weighted",
    "pcc.estimator.weighted": "pcc.estimator.rows.weighted",
    "pcc.estimator.measuring": "pcc.estimator.measures.measuring",
    "pcc.estimator.spline": "pcc.estimator.result",
}
# Names that have left a module which is still there. It asks `finder_of_moved_names` for them.
MOVED_NAMES = {
    "pcc.api.Estimate": "pcc.api.estimating",
    "pcc.api.Fit": "pcc.api.fitting",
    "pcc.tracing.steps.Trace": "pcc.api.tracing",
}


class FormerModule(ModuleType):
    def __getattr__(self, name: str) -> object:
        if name.startswith("__"):  # Tools that inspect every module must not load the solver.
            raise AttributeError(name)
        return getattr(import_module(MOVED[self.__name__]), name)


def keep_former_names() -> None:
    for name in MOVED:
        sys.modules[name] = FormerModule(name)


def finder_of_moved_names(module: str) -> Callable[[str], object]:
    """A `__getattr__` for a module in MOVED_NAMES."""

    def find(name: str) -> object:
        home = MOVED_NAMES.get(f"{module}.{name}")
        if home is None:
            raise AttributeError(f"module {module!r} has no attribute {name!r}")
        return getattr(import_module(home), name)

    return find
