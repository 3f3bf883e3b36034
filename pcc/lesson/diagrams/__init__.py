"""Each diagram: the reader's points and sliders in, and the solver's picture and a sentence out."""

from collections.abc import Callable
from inspect import getmembers, isfunction

from pcc.lesson.diagrams import hulls, joins, limits
from pcc.lesson.diagrams.parts import Diagram

# A chapter names a diagram by its function's name.
DIAGRAMS: dict[str, Callable[..., Diagram]] = {"outlier": limits.ends}
DIAGRAMS.update(pair for file in (hulls, joins, limits) for pair in getmembers(file, isfunction))
