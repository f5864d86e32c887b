"""Monte Carlo studies of a test."""

import math
from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .._engine.contract import Source
from .._engine.declaration import DECLARED, look_up, plan_without_data
from .._engine.monte_carlo import Entropy, check_reps, draw_samples, draw_statistics, entropy_from
from .._engine.nulls.bootstrap import bootstrap_cost, bootstrap_pvalue
from .._engine.nulls.laws import decide
from .._engine.nulls.select import Method, group_by_law, null_law
from .._engine.parallel import Workers
from .._engine.plan import Plan, plan_of
from .._engine.process import Process
from .._errors import DataError
from .._inputs.options import conflict, fraction
from .._storage import packed, public, unpacked
from .._typing import Array, Seed, TestFunction


class Subject(NamedTuple):
    """The test of a study: its name and keywords, and the plan that they give."""

    test: str
    keywords: dict[str, Any]
    plan: Plan

    @classmethod
    def of(
        cls, test: TestFunction, nobs: int, nseries: int | None, options: Mapping[str, Any]
    ) -> "Subject":
        """Resolve the caller's arguments."""
        declaration, keywords = look_up(test, options)
        plan = plan_without_data(declaration.function, nobs, nseries, keywords)
        # The seed lives on in the plan.
        return cls(declaration.name, {**keywords, "rng": None}, plan)


def study_entropy(rng: Seed) -> Entropy:
    """A study's seed, never that of the simulated null law that judges its draws."""
    return (*entropy_from(rng), 1)


@public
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
        subject: Subject,
        process: Process | None,
        reps: int,
        entropy: Entropy,
        workers: Workers,
    ) -> None:
        self._prepare(subject, process, entropy, workers)
        procedure = self._plan.procedure
        sampler = self.process._sampler(procedure.nobs, procedure.kernel.nseries)
        outputs = [procedure.position, *procedure.conditions]
        kernel = procedure.statistics_kernel()
        self._keep(draw_statistics(kernel, sampler, outputs, reps, entropy, **workers._asdict()))

    def _prepare(
        self, subject: Subject, process: Source | None, entropy: Entropy, workers: Workers
    ) -> None:
        procedure = subject.plan.procedure
        if process is None:
            procedure = procedure.centred()
        elif not isinstance(process, type(procedure.null.process) | Process):
            raise TypeError(f"process must be a Process; got {process!r}")
        self.process: Any = procedure.null.process if process is None else process
        self.nobs = procedure.nobs
        self._subject, self._given, self._entropy, self._workers = (
            subject,
            process,
            entropy,
            workers,
        )
        self._plan = plan_of(procedure, subject.plan.method)

    def _keep(self, draws: Array) -> None:
        draws.flags.writeable = False
        self.statistics: Array = draws[0]
        self.reps, self._conditions = len(draws[0]), draws[1:]

    def __getstate__(self) -> dict[str, Any]:
        subject, kernel = self._subject, self._plan.procedure.kernel
        return packed(
            test=subject.test,
            keywords=subject.keywords,
            shape=(kernel.nobs, kernel.nseries),
            process=self._given,
            entropies=(self._entropy, self._plan.method.entropy),
            workers=tuple(self._workers),
            draws=[self.statistics, *self._conditions],
            judged=vars(self).get("_judged"),
        )

    def __setstate__(self, state: dict[str, Any]) -> None:
        data = unpacked(state)
        (nobs, nseries), (entropy, law_entropy) = data["shape"], data["entropies"]
        subject = Subject.of(DECLARED[data["test"]].function, nobs, nseries, data["keywords"])
        plan = subject.plan._replace(method=subject.plan.method._replace(entropy=law_entropy))
        workers = Workers(*data["workers"])
        self._prepare(subject._replace(plan=plan), data["process"], entropy, workers)
        self._keep(np.array(data["draws"]))
        if data["judged"] is not None:
            vars(self)["_judged"] = data["judged"]

    @cached_property
    def _defined(self) -> Array:
        undefined = np.isnan(self.statistics)
        if undefined.all():
            raise DataError(f"the statistic is undefined in every draw from {self.process}")
        return self.statistics[~undefined] if undefined.any() else self.statistics

    def _reseeded(self, replication: int) -> Method:
        """Each bootstrap has its own seed, so that their Monte Carlo errors average out."""
        return self._plan.method._replace(entropy=(*self._entropy, int(replication) + 1))

    def _bootstraps(self) -> Iterator[Any]:
        plan, reps = self._plan, self.reps
        sampler = self.process._sampler(self.nobs, plan.procedure.kernel.nseries)
        samples = draw_samples(sampler, reps, self._entropy)
        tasks = ((plan._replace(method=self._reseeded(i)), x) for i, x in enumerate(samples))
        cost = reps * bootstrap_cost(plan)
        return self._workers.spread(bootstrap_pvalue, tasks, reps, cost, "Bootstrapping")

    @cached_property
    def _judged(self) -> Array:
        """Rows of p-values, and of the least and greatest that their laws resolve."""
        judged = np.full((3, self.reps), np.nan)
        plan = self._plan
        if plan.resampler is not None:
            for i, result in enumerate(self._bootstraps()):
                judged[:, i] = np.nan if isinstance(result, str) else result
        else:
            groups = group_by_law(plan.procedure, self.statistics, self._conditions)
            for rows, procedure in groups:
                method = self._reseeded(rows[0]) if procedure.null.parametric else plan.method
                law = null_law(procedure, plan.procedure.statistic, method)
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
        if self._plan.method.name is None:
            raise conflict("rejection_rate", "pvalue=None", "there are no p-values to decide by")
        pvalues, low, high = self._judged
        rejections = decide(pvalues, (low, high), fraction("level", level))
        return float(rejections.sum() / len(self._defined))

    def rejection_rate_error(self, level: float = 0.05) -> float:
        """The Monte Carlo standard error of `rejection_rate`."""
        rate = self.rejection_rate(level)
        return math.sqrt(rate * (1 - rate) / len(self._defined))

    def __repr__(self) -> str:
        label = self._plan.procedure.wording.label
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
        For a multivariate test, the number of independent columns, if the process is no system.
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
    reps, workers = check_reps(reps), Workers.read(n_jobs, progress)
    nseries = getattr(process, "nseries", None) if nseries is None else nseries
    subject = Subject.of(test, nobs, nseries, options)
    return Simulation(subject, process, reps, study_entropy(rng), workers)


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
    plan = plan_without_data(test, nobs, nseries, options)
    procedure, label = plan.procedure, plan.procedure.wording.label
    if procedure.conditions or plan.resampler:
        raise ValueError(
            f"With these options the critical values of {label} depend on the data. "
            "Read them from a result."
        )
    rule = procedure.computation.lag_rule
    law = null_law(procedure, procedure.statistic, plan.method)
    return law.critical_values(rule.rows(procedure.nobs, rule.fewest))
