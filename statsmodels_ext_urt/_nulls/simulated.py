"""Null laws simulated on demand, within a time budget, and cached."""

import threading
from collections import OrderedDict
from functools import cache

from .._procedures.base import Procedure
from .._typing import Array
from .engine import DEFAULT_ENTROPY, Entropy, draw_statistics
from .laws import EmpiricalLaw, Law, Laws

#: Nanoseconds, by the kernels' own estimates, that a default simulation may take.
_BUDGET = 6e8
#: Default draws: at most, enough to stop shortening the series, and at least.
_MOST, _ENOUGH, _FEWEST = 100_000, 20_000, 1_000
#: A long series is simulated at the first of these lengths that affords enough draws.
_STAND_INS = (2_000, 1_000, 500)
#: The statistics that the cache may hold, at 16 bytes each once sorted.
_CAPACITY = 4_000_000

_cache: OrderedDict[tuple[object, ...], tuple[Laws, int]] = OrderedDict()
_lock = threading.Lock()


def empirical_laws(procedure: Procedure, draws: Array, method: str) -> Laws:
    """The laws given by a row of `draws` for each statistic, each sorted when first needed."""
    names, tail = procedure.statistics, procedure.tail

    @cache
    def law(statistic: str) -> Law:
        return EmpiricalLaw(draws[names.index(statistic)], tail, method)

    return law


def _cost(procedure: Procedure) -> float:
    return procedure.kernel.cost + 4.0 * procedure.nobs * procedure.kernel.nseries


def _affordable(procedure: Procedure, wanted: int) -> Procedure:
    """The procedure, or a shorter stand-in if `wanted` draws of it are over the budget."""
    chosen = procedure
    for nobs in _STAND_INS:
        if nobs < procedure.nobs and wanted * _cost(chosen) > _BUDGET:
            try:
                chosen = procedure.resized(nobs)
            except ValueError:  # its options do not fit so short a series
                break
    return chosen


def _simulate(
    procedure: Procedure, reps: int | None, entropy: Entropy, full_length: bool, name: str
) -> tuple[Laws, int]:
    if reps is None and procedure.bootstrap_name:
        reps = procedure.bootstrap_reps
    actual = procedure if full_length else _affordable(procedure, min(reps or _ENOUGH, _ENOUGH))
    if reps is None:
        # One short of a round number, so that the usual levels are attained exactly.
        reps = max(_FEWEST, min(_MOST, int(_BUDGET / _cost(actual)) // 1000 * 1000)) - 1
    kernel = actual.centred().kernel
    sampler = actual.null._sampler(actual.nobs, kernel.nseries)
    draws = draw_statistics(kernel, sampler, range(len(actual.statistics)), reps, entropy)
    method = f"{procedure.bootstrap_name or name}, {reps:,} draws"
    if actual is not procedure:
        method += f" of a shorter series (T = {actual.nobs:,})"
    return empirical_laws(procedure, draws, method), draws.size


def simulated_laws(
    procedure: Procedure,
    reps: int | None = None,
    entropy: Entropy = DEFAULT_ENTROPY,
    *,
    full_length: bool = False,
    name: str = "simulation",
) -> Laws:
    """The null law of each of the procedure's statistics, from one set of draws."""
    options = repr(sorted(procedure.centred().options.items()))
    key = (type(procedure), procedure.nobs, options, reps, entropy, full_length, name)
    with _lock:
        if key in _cache:
            _cache.move_to_end(key)
            return _cache[key][0]
    laws, size = _simulate(procedure, reps, entropy, full_length, name)
    with _lock:
        _cache[key] = laws, max(size, _CAPACITY // 512)
        held = sum(size for _, size in _cache.values())
        while held > _CAPACITY:
            held -= _cache.popitem(last=False)[1][1]
    return laws
