"""What the estimator's tests share."""

import numpy as np

from tests.in_process import run


def noisy(truth, sigma=0.05, seed=0):
    return truth + np.random.default_rng(seed).normal(0, sigma, len(truth))


def bell(x, at, width):
    return np.exp(-(((x - at) / width) ** 2) / 2)


def rms(errors):
    return np.sqrt(np.mean(np.square(errors)))


def inflections(estimate):
    return estimate.landmarks.query("kind == 'inflection'")


def peaks(estimate):
    return estimate.landmarks.query("kind == 'peak'")


def said(estimate):
    return " ".join(estimate.notes)


def run_estimate(folder, table, *arguments):
    table.to_csv(folder / "data.csv", index=False)
    return run("estimate", "data.csv", *arguments, folder=folder)
