"""Bubbles, two breaks, smooth change and mean reversion.

Rejections at 5%, in per cent, as size / power, with the defaults. Size is from 10,000 series
(standard error 0.22); for two breaks from 4,000 (0.35). Power is from a tenth as many, against the
alternative named. The episodes are from 1,000 series of 200.
"""

import numpy as np

import statsmodels_ext_urt as urt

from ..harness import print_table


def recursion(step, nobs, count, start=0.0):
    y = np.full((nobs, count), start)
    for t, shocks in enumerate(np.random.default_rng(20).standard_normal((nobs - 1, count)), 1):
        y[t] = step(y[t - 1], t) + shocks
    return y


def bubble(nobs, count):
    return recursion(lambda y, t: y * (1 + 0.05 * (0.5 <= t / nobs < 0.6)), nobs, count, 100.0)


def reverting(shape, root=0.6):
    def draw(nobs, count):
        mean = shape(np.arange(nobs)[:, None] / nobs)
        return recursion(lambda y, t: root * y, nobs, count) + mean

    return draw


ALTERNATIVES = {
    "explosive": ("Root 1.05 for T/10, from 100", bubble),
    "lee_strazicich": ("Root 0.6, two steps", reverting(lambda u: 5 * np.floor(3 * u))),
    "lee_strazicich, both": ("The same", reverting(lambda u: 5 * np.floor(3 * u))),
    "perron_vogelsang": ("Root 0.6, one step", reverting(lambda u: 5 * (u > 0.5))),
    "variance_ratio": ("Root 0.6", reverting(np.zeros_like)),
    "kss": (
        "Smooth transition",
        lambda *shape: recursion(lambda y, t: y * np.exp(-0.02 * y**2), *shape),
    ),
    "fourier_adf": ("Root 0.6, a wave", reverting(lambda u: 3 * np.sin(2 * np.pi * u))),
    "fourier_kpss": ("Random walk", reverting(np.zeros_like, 1)),
}


def cell(label, draw, nobs):
    name, _, shift = label.partition(", ")
    test, reps = getattr(urt, name), 4000 if name == "lee_strazicich" else 10_000
    options = {"n_jobs": -1, "progress": False} | ({"shift": shift} if shift else {})
    size = urt.simulate(test, nobs, reps=reps, rng=20, **options).rejection_rate()
    power = (urt.batch(test, draw(nobs, reps // 10), **options)["pvalue"] <= 0.05).mean()
    return f"{100 * size:.1f} / {100 * power:.0f}"


def episodes():
    walks = urt.Process().sample(200, 1000, rng=21).T
    false = np.mean([len(urt.explosive(y).episodes) > 0 for y in walks])
    starts = (urt.explosive(y).episodes["start"] for y in bubble(200, 1000).T)
    found = np.mean([(abs(each - 100) <= 8).any() for each in starts])
    return f"Random walks with an episode: {false:.1%}. Bubbles dated to within 8: {found:.1%}."


if __name__ == "__main__":
    rows = (
        [label, name, *(cell(label, draw, nobs) for nobs in (50, 100, 400))]
        for label, (name, draw) in ALTERNATIVES.items()
    )
    print_table(["Test", "Alternative", "T = 50", "100", "400"], rows)
    print(episodes())
