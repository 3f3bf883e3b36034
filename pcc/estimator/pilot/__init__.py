"""The penalised spline that every later stage fits."""
