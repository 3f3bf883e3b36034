"""Each diagram: the reader's points and sliders in, and the solver's picture and a sentence out."""

from inspect import getmembers, isfunction

from pcc.lesson.diagrams import hulls, joins, limits

# A chapter names a diagram by its function's name.
DIAGRAMS = dict(pair for file in (hulls, joins, limits) for pair in getmembers(file, isfunction))
DIAGRAMS["outlier"] = limits.ends
