"""Fits and steps in, Plotly figures out."""
