"""The eigenvalues of the invariant tests' quadratic forms on the space of the residuals."""

from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache

import numpy as np
from scipy.signal import fftconvolve

from ...._typing import Array
from ..columns import Slopes
from .forms import Form
from .imhof import Spectrum
from .regressors import leading_spectrum, level_spectrum

#: The most that T**3, times the number of frequencies, may be for a dense eigensolver.
_DENSE = 3e9
#: The years that stand in for the limit; the error is of order 1 / years**2.
_MANY_YEARS = 4_000


def trend_spectrum(n: int) -> Array:
    """The eigenvalues for the running sums of n detrended values."""
    turns = np.pi * np.arange(1, (n - 2) // 2 + 1)
    halves = (turns + 1.5) / n
    for _ in range(12):  # solves tan(n x) = n tan(x); each step gains a factor of 20 or more
        halves = (turns + np.arctan(n * np.tan(halves))) / n
    return 0.25 / np.sin(np.r_[np.pi * np.arange(1, (n - 1) // 2 + 1) / n, halves]) ** 2


def _joined(parts: Iterable[tuple[Array, float]], total: float = 0) -> Spectrum:
    """Sets of eigenvalues, each with its number of copies, and zeros up to `total` in all."""
    kept = [(values, np.full(len(values), float(copies))) for values, copies in parts if copies]
    values, counts = map(np.concatenate, zip(*kept, strict=True))
    if total > counts.sum():
        return Spectrum(np.r_[values, 0.0], np.r_[counts, total - counts.sum()])
    return Spectrum(values, counts)


def _each_season(form: Form) -> Spectrum:
    """The spectrum where the seasons are independent: no harmonics, and no common slope."""
    years, longer = divmod(form.nobs, form.period)
    seasons = np.arange(form.period) if form.seasons is None else np.array(form.seasons)
    one = level_spectrum if form.slopes == Slopes.NO_SLOPE else trend_spectrum
    long = int((seasons < longer).sum())
    lengths = ((years, len(seasons) - long), (years + 1, long))
    return _joined(((one(n), copies) for n, copies in lengths if copies), form.df)


def _dimensions(form: Form) -> tuple[int, float]:
    """The independent walks under the alternative, and the share of a common slope in them."""
    if form.harmonics is not None:
        return int(form.multiplicities().sum()), float(0 in form.harmonics)
    walks = form.period if form.seasons is None else len(form.seasons)
    return walks, walks / form.period


def _walks(form: Form, years: int) -> list[tuple[Array, float]]:
    """Those walks, with `years` steps each."""
    walks, share = _dimensions(form)
    if form.slopes == Slopes.SEASONAL_SLOPES:
        return [(trend_spectrum(years), walks)]
    level = level_spectrum(years)
    if form.slopes == Slopes.NO_SLOPE or not share:
        return [(level, walks)]
    if share == 1:
        return [(level, walks - 1), (trend_spectrum(years), 1)]
    time = np.arange(years) - (years - 1) / 2
    leading = leading_spectrum(time[None] * np.sqrt(share / (time @ time)))
    return [(level, walks - 1), (completed(leading, years, 0).values, 1)]


def completed(leading: Array, nobs: int, nregressors: int) -> Spectrum:
    """The whole spectrum from what `leading_spectrum` gave."""
    values = np.r_[leading[:-1], level_spectrum(nobs)[len(leading) - 1 :]]
    values = np.sort(values)[nregressors:]
    small = max(len(values) - (len(leading) - 1) // 2, 0)
    if small:
        values[:small] *= 1 + (leading[-1] - values.sum()) / values[:small].sum()
    return Spectrum(values, np.ones(len(values)))


def _within_seasons(values: Array, period: int) -> Array:
    """Running sums down each column, within each season."""
    padded = np.zeros((-(-len(values) // period) * period, values.shape[1]))
    padded[: len(values)] = values
    return (
        padded.reshape(-1, period, values.shape[1]).cumsum(0).reshape(padded.shape)[: len(values)]
    )


def _apply(form: Form, values: Array) -> Array:
    """K times columns whose sum in each season is zero, up to a mean for each season."""
    lags, seasons = form.weights()
    sums = _within_seasons(values, form.period)
    weighted = np.resize(seasons, form.nobs)[:, None] * sums
    if form.harmonics is not None:
        taps = np.r_[lags[:0:-1] / 2, lags[0], lags[1:] / 2]
        weighted = fftconvolve(sums, taps[:, None], "same", axes=0)
    return _within_seasons(weighted[::-1], form.period)[::-1]


def _dense(form: Form) -> Spectrum:
    basis = np.linalg.qr(form.design(), "complete")[0][:, form.nterms :]
    return Spectrum(np.linalg.eigvalsh(basis.T @ _apply(form, basis)), np.ones(form.df))


def _min_product(rows: Array, columns: Array, vectors: Array) -> Array:
    """The matrix of min(row, column), for increasing values, times `vectors`."""
    start = np.zeros((1, vectors.shape[1]))
    below = np.searchsorted(columns, rows)
    plain = np.r_[start, vectors.cumsum(0)]
    weighted = np.r_[start, (columns[:, None] * vectors).cumsum(0)]
    return weighted[below] + rows[:, None] * (plain[-1] - plain[below])


def _block_squares(first: int, second: int, offset: float, nterms: int) -> float:
    """The squared norm of the matrix min(i, j + offset), detrended on both sides."""
    rows, columns = np.arange(first, dtype=float), np.arange(second, dtype=float) + offset
    left, right = (np.linalg.qr(np.vander(x - x.mean(), nterms))[0] for x in (rows, columns))
    across, down = _min_product(rows, columns, right), _min_product(columns, rows, left)
    whole = _min_product(rows**2, columns**2, np.ones((second, 1))).sum()
    return float(whole - (across**2).sum() - (down**2).sum() + ((left.T @ across) ** 2).sum())


@lru_cache(maxsize=8)
def _squares_by_lag(nobs: int, period: int, nterms: int) -> Array:
    """The sum of those norms over the ordered pairs of seasons at each distance."""
    years, longer = divmod(nobs, period)
    lags = np.arange(period)
    long, short = (longer - lags).clip(0), (period - longer - lags).clip(0)
    pairs = {
        (years + 1, years + 1): long,
        (years + 1, years): period - lags - long - short,
        (years, years): short,
    }
    total, offsets = np.zeros(period), np.array([0, 0.5, 1])
    for lengths, count in pairs.items():
        # The norm is quadratic in the offset.
        squares = [_block_squares(*lengths, offset, nterms) for offset in offsets]
        total += count * np.polyval(np.polyfit(offsets, squares, 2), lags / period)
    return total * np.where(lags, 2, 1)


def _traces(form: Form) -> tuple[float, float]:
    """The sums of the eigenvalues and of their squares, in O(T)."""
    if form.slopes == Slopes.COMMON_SLOPE:
        first, second = _traces(replace(form, slopes=Slopes.NO_SLOPE))
        seasons = np.arange(form.nobs) % form.period

        def centred(x: Array) -> Array:
            return x - (np.bincount(seasons, x) / np.bincount(seasons))[seasons]

        time = centred(np.arange(float(form.nobs)))
        time /= np.linalg.norm(time)
        image = centred(_apply(form, time[:, None])[:, 0])
        lost = float(time @ image)
        return first - lost, second - 2 * float(image @ image) + lost**2
    values, counts = _each_season(form)
    if form.harmonics is None:
        return float(counts @ values), float(counts @ values**2)
    cosines, nterms = form.cosines(), form.nterms // form.period
    squares = _squares_by_lag(form.nobs, form.period, nterms)
    return float(cosines[0] * (counts @ values)), float(cosines**2 @ squares)


def eigenvalue_moments(form: Form) -> tuple[float, float]:
    """The exact mean and variance of the eigenvalues."""
    first, second = _traces(form)
    return first / form.df, second / form.df - (first / form.df) ** 2


def spectrum(form: Form) -> tuple[Spectrum, bool]:
    """The eigenvalues, and whether they are exact rather than only of the right shape."""
    if form.harmonics is None and form.slopes != Slopes.COMMON_SLOPE:
        return _each_season(form), True
    years, longer = divmod(form.nobs, form.period)
    affordable = form.nobs**3 * (form.period // 2 + 1) <= _DENSE
    if form.harmonics is None and form.seasons is None and not (longer and affordable):
        # The common slope takes the place of one season's own.
        lengths = ((years, form.period - max(longer, 1)), (years + 1, max(longer - 1, 0)))
        parts = [(level_spectrum(n), copies) for n, copies in lengths]
        return _joined([*parts, (trend_spectrum(years + bool(longer)), 1)]), not longer
    if affordable:
        return _dense(form), True
    if form.harmonics is not None:
        years = max(4, form.df // _dimensions(form)[0] + 1)
    return _joined(_walks(form, max(years, 3)), form.df if form.seasons else 0), False


def limit_spectrum(form: Form) -> Spectrum:
    """The weights of chi-square variables whose sum is the limit for one series."""
    values, counts = _joined(_walks(form, _MANY_YEARS))
    return Spectrum(values / (_MANY_YEARS**2 * form.period), counts)
