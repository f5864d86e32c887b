"""The breaks, variance shifts and changes in persistence that `Process` can add."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import statsmodels_ext_urt as urt

from ..support import Z


def added(nobs, **options):
    """What the options add to white noise drawn from the same seed."""
    return urt.Process(rho=0, **options).sample(nobs, rng=5) - urt.Process(rho=0).sample(
        nobs, rng=5
    )


# 0.29 * 100 is just below 29 in floating point.
@pytest.mark.parametrize(("fraction", "old"), [(0.29, 29), (0.5, 50), (0.757, 75)])
def test_shifts_begin_after_the_stated_observation(fraction, old):
    since = (np.arange(1, 101) - old).clip(0)
    shifts = added(100, break_fraction=fraction, level_shift=3, slope_shift=-0.5)
    assert_allclose(shifts, 3 * (since > 0) - 0.5 * since, atol=1e-12)
    shocks = urt.Process(rho=0).sample(100, rng=5)
    assert_allclose(added(100, break_fraction=fraction, scale_shift=3), 2 * shocks * (since > 0))


def test_a_variance_shift_scales_the_shocks_and_not_the_level():
    steps = np.diff(urt.Process(scale_shift=3).sample(10, rng=1))
    assert_allclose(steps / np.diff(urt.Process().sample(10, rng=1)), [1] * 4 + [3] * 5)


def test_the_walk_moves_only_within_its_span():
    walk = added(100, walk_scale=2, walk_span=(0.29, 0.6))
    moves = np.flatnonzero(np.abs(np.diff(walk, prepend=0)) > 1e-12)
    assert moves.tolist() == list(range(29, 60))


def test_the_walk_has_its_scale_and_is_independent_of_the_noise():
    reps = 40_000
    draws = urt.Process(rho=0, walk_scale=2, walk_span=(0.5, 1)).sample(6, reps, rng=0)
    steps = np.array([0, 0, 0, 1, 2, 3])
    expected = np.eye(6) + 4 * np.minimum.outer(steps, steps)
    error = np.sqrt((expected**2 + np.outer(*[expected.diagonal()] * 2)) / reps)
    assert (np.abs(np.cov(draws) - expected) < Z * error).all()


@pytest.mark.parametrize(
    "options",
    [{"walk_span": (0.5, 0.5)}, {"walk_scale": -1}, {"scale_shift": 0}, {"break_fraction": 1}],
)
def test_bad_options(options):
    with pytest.raises(ValueError, match=next(iter(options))):
        urt.Process(**options)
