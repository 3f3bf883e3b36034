"""Small files for visitors to bring, with or without a browser."""

import numpy as np
import pandas as pd
from scipy.special import expit

import pcc

T = np.linspace(0, 10, 60)
RISE = 1 + expit(2 * (T - 5)) + np.random.default_rng(0).normal(0, 0.005, len(T))


def as_csv(**columns):
    return pd.DataFrame(columns).to_csv(index=False).encode()


def against_t(**columns):
    return as_csv(t=T, **columns)


def well(signal, seed=0):
    return pcc.sample(signal, 40, 0.03, "normal", seed).f
