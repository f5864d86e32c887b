"""Null laws simulated on demand, within a time budget, and cached."""

import threading
from bisect import bisect_left
from collections import OrderedDict
from functools import cache

from ..._typing import Array
from ..monte_carlo import DEFAULT_ENTROPY, Entropy, draw_statistics
from ..procedure import Procedure
from .laws import EmpiricalLaw, Law, Laws

#: Nanoseconds, by the kernels' own estimates, that a default simulation may take.
_BUDGET = 6e8
#: Default draws: at most, enough to stop shortening the series, and at least.
_MOST, _ENOUGH, _FEWEST = 100_000, 20_000, 1_000
#: A long series is simulated at the first of these lengths that affords enough draws.
_STAND_INS = (2_000, 1_000, 500)
#: The first two digits of the lengths whose laws serve their neighbours.
_ROUND = (10, 12, 15, 17, 20, 25, 30, 35, 40, 50, 60, 70, 80, 90, 100)
#: The statistics that the cache may hold, at 16 bytes each once sorted.
_CAPACITY = 4_000_000

_cache: OrderedDict[tuple[object, ...], tuple[Laws, int]] = OrderedDict()
_lock = threading.Lock()


def empirical_laws(
    procedure: Procedure,
    draws: Array,
    source: str,
    detail: str,
    is_asymptotic: bool = False,
    notes: tuple[str, ...] = (),
) -> Laws:
    """The laws given by a row of `draws` for each statistic, each sorted when first needed."""
    rows = dict(zip(procedure.computation.statistics, draws, strict=True))
    tails = {statistic: procedure.null.tail_of(statistic) for statistic in rows}

    @cache
    def law(statistic: str) -> Law:
        found = EmpiricalLaw(rows[statistic], tails[statistic], source, detail, is_asymptotic)
        found.notes = notes
        return found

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


def neighbour(procedure: Procedure) -> Procedure:
    """The same test at a nearby round length, whose law serves many lengths and is simulated once.

    The lag rule must be the same at both. The size then moves by less than the Monte Carlo error.
    """
    null, nobs, rule = procedure.null, procedure.nobs, procedure.computation.lag_rule
    is_plain = null.shortest_stand_in is not None and not (null.resize or null.parametric)
    compiled = getattr(rule, "compiled", {})
    lags = compiled.get("maxlag", compiled.get("lags", 0))
    if not is_plain or nobs <= max(50, 5 * lags, 2 * (null.shortest_stand_in or 0)):
        return procedure
    unit = 10 ** (len(str(nobs)) - 2)
    target = unit * min(_ROUND, key=lambda length: abs(length * unit - nobs))

    def is_alike(length: int) -> bool:
        try:
            return (
                getattr(procedure.replace(length).computation.lag_rule, "compiled", {}) == compiled
            )
        except ValueError:
            return False

    lengths = range(target, nobs, 1 if target < nobs else -1)
    place = 0 if is_alike(target) else bisect_left(lengths, True, key=is_alike)
    return procedure.replace(lengths[place]) if place < len(lengths) else procedure


def _simulate(
    procedure: Procedure, reps: int | None, entropy: Entropy, full_length: bool, as_limit: bool
) -> tuple[Laws, int]:
    source = "simulation"
    if as_limit:
        source = f"asymptotic: simulation at T = {procedure.nobs:,} without lags"
    if procedure.null.parametric:
        source, reps = procedure.null.parametric, reps or procedure.null.bootstrap_reps
    actual = procedure if full_length else _affordable(procedure, min(reps or _ENOUGH, _ENOUGH))
    if reps is None:
        # One short of a round number, so that the usual levels are attained exactly.
        reps = max(_FEWEST, min(_MOST, int(_BUDGET / _cost(actual)) // 1000 * 1000)) - 1
    kernel = actual.centred().kernel
    sampler = actual.null.process._sampler(actual.nobs, kernel.nseries)
    statistics = range(len(actual.computation.statistics))
    draws = draw_statistics(kernel, sampler, statistics, reps, entropy)
    detail = f"{reps:,} draws"
    if actual is not procedure:
        detail += f" of a shorter series (T = {actual.nobs:,})"
    return empirical_laws(procedure, draws, source, detail, as_limit), draws.size


def simulated_laws(
    procedure: Procedure,
    reps: int | None = None,
    entropy: Entropy = DEFAULT_ENTROPY,
    *,
    full_length: bool = False,
    as_limit: bool = False,
) -> Laws:
    """The null law of each of the procedure's statistics, from one set of draws."""
    options, shape = procedure.centred().options, (procedure.nobs, procedure.kernel.nseries)
    key = (type(options), repr(options), shape, reps, entropy, full_length, as_limit)
    with _lock:
        if key in _cache:
            _cache.move_to_end(key)
            return _cache[key][0]
    laws, size = _simulate(procedure, reps, entropy, full_length, as_limit)
    with _lock:
        _cache[key] = laws, max(size, _CAPACITY // 512)
        held = sum(size for _, size in _cache.values())
        while held > _CAPACITY:
            held -= _cache.popitem(last=False)[1][1]
    return laws
