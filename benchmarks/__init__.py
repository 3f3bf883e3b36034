"""Measurements, which docs/figures.md reports. Each prints Markdown tables."""
