"""Monte Carlo studies of a test."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._api.registry import Plan, look_up
from .._errors import DataError
from .._inputs.limits import MAX_SERIES, MAX_SIMULATED_VALUES, check_limit
from .._inputs.options import conflict, fraction, integer
from .._inputs.sample import Sample
from .._nulls.bootstrap import bootstrap_cost, bootstrap_pvalue
from .._nulls.engine import Entropy, check_reps, draw_samples, draw_statistics, entropy_from
from .._nulls.laws import decide
from .._nulls.parallel import check_jobs, spread
from .._nulls.select import Method, group_by_law, null_law
from .._procedures.process import Process
from .._typing import Array, Seed, TestFunction


def plan_without_data(test: TestFunction, nobs: Any, nseries: Any, keywords: Any) -> Plan:
    """The plan of a single call with these keywords on unlabelled data of this shape."""
    declaration, keywords = look_up(test, keywords)
    arguments = declaration.bind(keywords)
    nobs, procedure = integer("nobs", nobs), declaration.procedure
    nseries = procedure.usual_nseries if nseries is None else integer("nseries", nseries, 1)
    check_limit("nseries", nseries, MAX_SERIES)
    check_limit("nobs * nseries", nobs * nseries, MAX_SIMULATED_VALUES)
    if nseries > 1 and not procedure.multivariate:
        raise conflict(f"nseries={nseries}", declaration.function.__name__, "it tests one series")
    if declaration.adapt is not None:
        columns = tuple(range(nseries)) if procedure.multivariate else None
        blank = Sample(np.broadcast_to(0.0, (nseries, nobs)), columns=columns)
        arguments = declaration.adapt(blank, arguments)
    return declaration.plan(nobs, nseries, arguments)


def study_entropy(rng: Seed) -> Entropy:
    """A study's seed, never that of the simulated null law that judges its draws."""
    return (*entropy_from(rng), 1)


class Simulation:
    """The statistics of a test on simulated series, as `simulate` returns them.

    Attributes
    ----------
    statistics : numpy.ndarray
        One for each replication; NaN where it is undefined. Those are left out of all figures.
    process : Process
        The process that was drawn from.
    nobs, reps : int
        The length of each series, and their number.

    Examples
    --------
    >>> study = urt.simulate(urt.recursive_adf, 100, maxlag=0, reps=20_000)
    >>> round(study.quantile(0.05), 1), round(study.quantile_error(0.05), 2)
    (-1.9, 0.01)
    """

    def __init__(
        self,
        plan: Plan,
        process: Process | None,
        reps: int,
        entropy: Entropy,
        n_jobs: int | None,
        progress: bool,
    ) -> None:
        procedure = plan.procedure.centred() if process is None else plan.procedure
        if process is not None and not isinstance(process, type(procedure.null) | Process):
            raise TypeError(f"process must be a Process; got {process!r}")
        self.process = procedure.null if process is None else process
        self.nobs, self.reps = procedure.nobs, reps
        self._procedure, self._method = procedure, plan.method
        self._entropy = entropy
        self._workers: dict[str, Any] = {"n_jobs": n_jobs, "progress": progress}
        self._sampler = sampler = self.process._sampler(procedure.nobs, procedure.kernel.nseries)
        outputs = [procedure.position, *map(procedure.names.index, procedure.conditioned_on)]
        kernel = procedure.statistics_kernel()
        draws = draw_statistics(kernel, sampler, outputs, reps, entropy, **self._workers)
        draws.flags.writeable = False
        self.statistics: Array = draws[0]
        self._conditions = draws[1:]

    @cached_property
    def _defined(self) -> Array:
        undefined = np.isnan(self.statistics)
        if undefined.all():
            raise DataError(f"the statistic is undefined in every draw from {self.process}")
        return self.statistics[~undefined] if undefined.any() else self.statistics

    def _reseeded(self, replication: int) -> Method:
        """Each bootstrap has its own seed, so that their Monte Carlo errors average out."""
        return replace(self._method, entropy=(*self._entropy, int(replication) + 1))

    def _bootstraps(self) -> Iterator[Any]:
        procedure = self._procedure
        samples = draw_samples(self._sampler, self.reps, self._entropy)
        tasks = ((procedure, self._reseeded(i), x) for i, x in enumerate(samples))
        cost = self.reps * bootstrap_cost(procedure, self._method)
        return spread(
            bootstrap_pvalue,
            tasks,
            count=self.reps,
            cost=cost,
            label="Bootstrapping",
            **self._workers,
        )

    @cached_property
    def _judged(self) -> Array:
        """Rows of p-values, and of the least and greatest that their laws resolve."""
        judged = np.full((3, self.reps), np.nan)
        name = self._procedure.statistic
        if self._method.name == "bootstrap":
            for i, result in enumerate(self._bootstraps()):
                judged[:, i] = np.nan if isinstance(result, str) else result
        else:
            groups = group_by_law(self._procedure, self.statistics, self._conditions)
            for rows, procedure in groups:
                method = self._reseeded(rows[0]) if procedure.bootstrap_name else self._method
                law = null_law(procedure, name, method)
                judged[0, rows] = law.pvalues(self.statistics[rows])
                judged[1, rows], judged[2, rows] = law.span
        judged.flags.writeable = False
        return judged

    @property
    def pvalues(self) -> Array:
        """The p-value that the test gives each replication."""
        return self._judged[0]

    def quantile(self, q: ArrayLike) -> Any:
        """The quantile of the statistic at each probability in `q`."""
        values = np.quantile(self._defined, np.asarray(q, dtype=float))
        return values if np.ndim(q) else float(values)

    def quantile_error(self, q: ArrayLike) -> Any:
        """The Monte Carlo standard error of `quantile`, from the neighbouring order statistics."""
        q = np.asarray(q, dtype=float)
        step = 2 * np.sqrt(q * (1 - q) / len(self._defined))
        return (self.quantile((q + step).clip(0, 1)) - self.quantile((q - step).clip(0, 1))) / 4

    def rejection_rate(self, level: float = 0.05) -> float:
        """The share of replications that the test rejects at `level`: its size or its power."""
        if self._method.name is None:
            raise conflict("rejection_rate", "pvalue=None", "there are no p-values to decide by")
        pvalues, low, high = self._judged
        rejections = decide(pvalues, (low, high), fraction("level", level))
        return float(rejections.sum() / len(self._defined))

    def rejection_rate_error(self, level: float = 0.05) -> float:
        """The Monte Carlo standard error of `rejection_rate`."""
        rate = self.rejection_rate(level)
        return math.sqrt(rate * (1 - rate) / len(self._defined))

    def __repr__(self) -> str:
        label = self._procedure.label
        return f"<Simulation: {label} on {self.reps:,} draws of {self.process}, nobs={self.nobs}>"


def simulate(
    test: TestFunction,
    nobs: int,
    *,
    process: Process | None = None,
    reps: int = 10_000,
    rng: Seed = None,
    n_jobs: int | None = None,
    nseries: int | None = None,
    progress: bool = True,
    **options: Any,
) -> Simulation:
    """Run a test on many simulated series.

    Parameters
    ----------
    test : callable
        One of the library's tests, such as `adfuller`, or a ``functools.partial`` of one.
    nobs : int
        The length of each series.
    process : Process, optional
        What to draw from. The default is the test's null.
    reps : int, default 10,000
        The number of replications.
    rng : int or numpy.random.Generator, optional
        The seed; the default is fixed. A seed gives the same series to every test, on any number
        of workers.
    n_jobs : int, optional
        The number of threads, or -1 for all cores. The default is one, or whatever
        ``joblib.parallel_config`` says.
    nseries : int, optional
        For a multivariate test, the number of independent columns.
    progress : bool, default True
        Show a progress bar once the run has taken two seconds.
    **options
        Passed to the test. It runs as a single call with these keywords would, so a drop-in
        function is judged by statsmodels' p-values unless ``pvalue="auto"`` is among them.

    Returns
    -------
    Simulation

    References
    ----------
    MacKinnon, J. G. (1996). Numerical distribution functions for unit root and cointegration
    tests. Journal of Applied Econometrics 11, 601-618.

    Examples
    --------
    The size of statsmodels' 5% test with 30 observations, and that with finite-sample p-values:

    >>> round(urt.simulate(urt.adfuller, 30, reps=100_000).rejection_rate(0.05), 2)
    0.13
    >>> round(urt.simulate(urt.adfuller, 30, reps=100_000, pvalue="auto").rejection_rate(0.05), 2)
    0.05
    """
    reps, n_jobs = check_reps(reps), check_jobs(n_jobs)
    plan = plan_without_data(test, nobs, nseries, options)
    return Simulation(plan, process, reps, study_entropy(rng), n_jobs, progress)


def critical_values(
    test: TestFunction, nobs: int, *, nseries: int | None = None, **options: Any
) -> Any:
    """The critical values of a test for series of a given length.

    Parameters
    ----------
    test : callable
        One of the library's tests, or a ``functools.partial`` of one.
    nobs : int
        The length of the series.
    nseries : int, optional
        For a multivariate test, the number of columns.
    **options
        Passed to the test, ``pvalue=``, ``reps=`` and ``rng=`` among them. statsmodels' values
        for `adfuller` depend on the lag chosen; they are given here for the lowest one searched.

    Returns
    -------
    dict
        As ``critical_values`` on a result.

    References
    ----------
    Cheung, Y.-W. and Lai, K. S. (1995). Lag order and critical values of the augmented
    Dickey-Fuller test. Journal of Business and Economic Statistics 13, 277-280.

    Examples
    --------
    >>> values = urt.critical_values(urt.recursive_adf, 100, regression="ct")
    >>> round(values["5%"], 1)
    -2.9
    """
    procedure, method, _ = plan_without_data(test, nobs, nseries, options)
    if procedure.conditioned_on or method.name == "bootstrap":
        raise ValueError(
            f"With these options the critical values of {procedure.label} depend on the data. "
            "Read them from a result."
        )
    rule = procedure.lag_rule
    law = null_law(procedure, procedure.statistic, method)
    return law.critical_values(rule.rows(procedure.nobs, rule.fewest))
