"""Each diagram: the reader's points and sliders in, and the solver's picture and a sentence out."""

from pcc.lesson.diagrams import hulls, joins, limits

DIAGRAMS = {each.__name__: each for module in (hulls, joins, limits) for each in module.DIAGRAMS}
DIAGRAMS["outlier"] = limits.ends
