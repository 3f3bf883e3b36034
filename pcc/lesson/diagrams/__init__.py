"""Each diagram: the reader's points and sliders in, and the solver's picture and a sentence out."""

from collections.abc import Callable

from pcc.lesson.diagrams import hulls, joins, limits
from pcc.lesson.diagrams.parts import Diagram

DIAGRAMS: dict[str, Callable[..., Diagram]] = {"outlier": limits.ends}
DIAGRAMS |= {each.__name__: each for each in hulls.DIAGRAMS + joins.DIAGRAMS + limits.DIAGRAMS}
