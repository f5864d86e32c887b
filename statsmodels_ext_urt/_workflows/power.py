"""The power of tests against a range of roots or of initial conditions."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from .._engine.declaration import look_up
from .._engine.monte_carlo import check_reps
from .._engine.nulls.laws import EmpiricalLaw, decide
from .._engine.parallel import Workers
from .._engine.process import RANDOM_WALK, Process
from .._inputs.options import conflict, fraction, integer
from .._results.comparison import numbered
from .._typing import Array, Seed, TestFunction
from .report import named_tests
from .simulate import Simulation, Subject, study_entropy

#: The default roots are 1 - c / T for these c; by the last, a unit-root test nearly always rejects.
_DISTANCES = np.linspace(0, 40, 11)

Study = Callable[[Subject, Process], Simulation]


def _grid(nobs: int, rho: Any, initial: Any, base: Process) -> tuple[pd.Index, list[Process]]:
    """The values of the quantity that varies, and the process at each."""
    if np.ndim(rho) and np.ndim(initial):
        raise conflict("a sequence for rho", "a sequence for initial", "only one can vary")
    start = base.initial if initial is None else initial
    if np.ndim(initial):
        if rho is None and base.rho == 1:
            raise ValueError("a curve over initial needs the root too; give rho=, such as rho=0.9")
        name, pairs = "initial", [(base.rho if rho is None else rho, value) for value in initial]
    else:
        roots = (1 - _DISTANCES / max(nobs, _DISTANCES[-1])).round(12) if rho is None else rho
        name, pairs = "rho", [(root, start) for root in (roots if np.ndim(roots) else [roots])]
    if not pairs:
        raise ValueError(f"{name} is empty; give at least one value")
    processes = []
    for root, value in pairs:
        process = replace(base, rho=root, initial=None)
        # A unit root has no stationary law to start from.
        if abs(process.rho) < 1 or not (isinstance(value, str) and value.lower() == "stationary"):
            process = replace(process, initial=value)
        processes.append(process)
    return pd.Index([getattr(process, name) for process in processes], name=name), processes


def _size_adjusted(
    subject: Subject, study: Study, base: Any, processes: list[Process], level: float
) -> list[float]:
    """Rejection rates by the test's law under its null with the errors of `base`."""
    plan = subject.plan
    procedure, label = plan.procedure, plan.procedure.wording.label
    if isinstance(base, Mapping):
        null = processes[0]
    elif isinstance(usual := procedure.null.process, Process):
        null = replace(base, rho=usual.rho, initial=None, walk_scale=0.0)
    else:
        raise conflict("size_adjusted=True", label, "its null is not a value of rho")
    # Where the law depends on the sample, only p-values compare from one sample to the next.
    by_pvalue = bool(procedure.conditions)
    if by_pvalue and plan.method.name is None:
        raise conflict("size_adjusted=True", "pvalue=None", f"{label} needs p-values")

    def scores(process: Process) -> Array:
        simulation = study(subject, process)
        return simulation.pvalues if by_pvalue else simulation.statistics

    law = EmpiricalLaw(scores(null), "lower" if by_pvalue else procedure.tail, "simulation")
    if level < law.span[0]:
        raise conflict(f"level={level:g}", f"reps={len(law.draws)}", "so few cannot resolve it")
    pvalues = (law.pvalues(scores(process)) for process in processes)
    defined = (p[~np.isnan(p)] for p in pvalues)
    return [float(decide(p, law.span, level).mean()) if len(p) else np.nan for p in defined]


def power_curve(
    test: TestFunction | Sequence[TestFunction] | Mapping[str, TestFunction],
    nobs: int,
    *,
    rho: ArrayLike | None = None,
    initial: ArrayLike | str | None = None,
    process: Process | Mapping[Any, Process] | None = None,
    level: float = 0.05,
    size_adjusted: bool = False,
    reps: int = 10_000,
    rng: Seed = None,
    n_jobs: int | None = None,
    progress: bool = True,
    **options: Any,
) -> pd.DataFrame:
    """How often tests reject, as the root or the initial condition varies.

    Every test and every point gets the same shocks, so the curves are smooth and the gaps between
    them are more precise than the rates, whose standard error is at most ``0.5 / sqrt(reps)``.

    Parameters
    ----------
    test : callable, or a sequence or dict of them
        The library's tests. Give each its own options with ``functools.partial``, and headings as
        the keys of a dict.
    nobs : int
        The length of each series.
    rho : float or sequence of float, optional
        The autoregressive root. The default is 11 roots from 1 down to ``1 - 40 / nobs``, or to 0.
    initial : float, "stationary" or sequence of float, optional
        The start, in stationary standard deviations, as for `Process`. A sequence makes it the
        quantity that varies, and then the root is one number.
    process : Process or dict of them, optional
        Everything else about the series, such as ``Process(ma=-0.5)``. A dict gives a row for each
        key, in place of `rho` and `initial`; with `size_adjusted` its first process is the null.
    level : float, default 0.05
        The level of the tests.
    size_adjusted : bool, default False
        Judge each test by its simulated law with the errors of `process` and the root of its null
        (1, or 0 for a stationarity test), so that all have the same size. By default each is
        judged by its own p-values, as a single call would be: for a drop-in function those are
        statsmodels', unless ``pvalue="auto"`` is among the options.
    reps : int, default 10,000
        The replications at each point.
    rng : int or numpy.random.Generator, optional
        The seed; the default is fixed.
    n_jobs : int, optional
        The number of threads, or -1 for all cores.
    progress : bool, default True
        Show a progress bar for any point that takes more than two seconds.
    **options
        Passed to every test that does not set them itself.

    Returns
    -------
    pandas.DataFrame
        Rejection rates, with a column for each test and an index named "rho" or "initial".

    References
    ----------
    Müller, U. K. and Elliott, G. (2003). Tests for unit roots and the initial condition.
    Econometrica 71, 1269-1286.

    Examples
    --------
    >>> tests = [urt.dfgls, urt.elliott_muller]
    >>> urt.power_curve(tests, 100, rho=0.8, initial=[0, 6], regression="ct").round(1)
             DF-GLS  Elliott-Müller
    initial
    0.0         0.7             0.6
    6.0         0.0             0.7
    """
    nobs, level = integer("nobs", nobs), fraction("level", level)
    reps, workers, entropy = check_reps(reps), Workers.read(n_jobs, progress), study_entropy(rng)
    base = RANDOM_WALK if process is None else process
    members = list(base.values()) if isinstance(base, Mapping) else [base]
    if not members or not all(isinstance(member, Process) for member in members):
        raise TypeError(f"process must be a Process; got {process!r}")
    if isinstance(base, Mapping) and (rho is not None or initial is not None):
        raise conflict("a dict of processes", "rho or initial", "its members set those")
    headings, subjects = [], []
    for heading, member in named_tests(test):
        declaration, own = look_up(member, {})
        subject = Subject.of(declaration.function, nobs, members[0].nseries, options | own)
        if subject.plan.method.name is None and not size_adjusted:
            raise conflict("pvalue=None", "size_adjusted=False", "there is nothing to decide by")
        headings.append(heading or subject.plan.procedure.wording.label)
        subjects.append(subject)
    if isinstance(base, Mapping):
        index, processes = pd.Index(list(base), name="process"), members
    else:
        index, processes = _grid(nobs, rho, initial, base)

    def study(subject: Subject, process: Process) -> Simulation:
        return Simulation(subject, process, reps, entropy, workers)

    rates = [
        _size_adjusted(subject, study, base, processes, level)
        if size_adjusted
        else [study(subject, process).rejection_rate(level) for process in processes]
        for subject in subjects
    ]
    return pd.DataFrame(np.transpose(rates), index, numbered(headings))
