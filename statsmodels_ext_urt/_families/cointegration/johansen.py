"""Johansen's tests of the cointegrating rank."""

import math
from dataclasses import dataclass
from functools import partial
from typing import Any, Literal, NamedTuple, cast

import numpy as np
import pandas as pd

from ..._engine.contract import Computation, Extras, Null, Source, Wording
from ..._engine.declaration import Columns, declares
from ..._engine.docstrings import documented
from ..._engine.failures import Failure, require_length
from ..._engine.finding import Finding
from ..._engine.lags import SEARCH_OUTPUTS, LagSearch, schwert
from ..._engine.plan import plan_of
from ..._engine.procedure import Procedure
from ..._engine.process import RANDOM_WALK, Process
from ..._engine.seasons import with_seasons
from ..._errors import DataError, DegenerateDataError
from ..._inputs.gate import read_columns
from ..._inputs.limits import MAX_LAGS, check_limit
from ..._inputs.options import choice, fraction, integer
from ..._inputs.sample import Sample
from ..._numerics.status import Status
from ..._results.call import evaluate, usual_result
from ..._results.result import SearchResult
from ..._typing import Data, Missing, PValue, Seed
from . import relation
from .johansen_kernel import JohansenKernel
from .johansen_model import CASES, GrowingWalks, Model

Deterministic = Literal["n", "ci", "co", "coli", "colo"]
Criterion = Literal["AIC", "BIC", "HQIC", "aic", "bic", "hqic"] | None
_STATISTICS = ("trace", "maxeig")


@dataclass(frozen=True)
class _Search(LagSearch):
    @property
    def compiled(self) -> dict[str, int]:
        return {"maxlag": self.maxlag}

    @property
    def without_lags(self) -> dict[str, Any]:
        return {"maxlag": 0}

    def scaled(self, ratio: float) -> dict[str, Any]:
        return {"maxlag": round(self.maxlag * ratio)}


def explain(failure: Failure) -> DataError | None:
    """The error for columns that depend on one another."""
    if failure.status == Status.OWN_FAILURE:
        return DegenerateDataError(
            f"{failure.sample.subject(failure.where)} is collinear with the columns before it and "
            "the deterministic terms: it repeats one, or is a combination of some. Leave it out."
        )
    return relation.explain(failure)


class Johansen(NamedTuple):
    maxlag: int | None
    deterministic: Deterministic
    autolag: Criterion
    statistic: Literal["trace", "maxeig"]
    rank: int
    seasons: int
    level: float

    def for_sample(self, sample: Sample) -> "Johansen":
        options: Johansen = with_seasons(self, sample)
        return options

    def _search(self, nobs: int, m: int, nterms: int) -> tuple[_Search, float]:
        criterion = (
            None
            if self.autolag is None
            else choice("autolag", self.autolag, ("AIC", "BIC", "HQIC"))
        )
        lags = (
            min(schwert(nobs), nobs // (5 * m))
            if self.maxlag is None
            else integer("maxlag", self.maxlag)
        )
        # The residuals must have a row for each series, and one to spare.
        most = (nobs - 2 - nterms - 2 * m) // (m + 1)
        lags = max(0, min(lags, most)) if self.maxlag is None else lags
        if lags > most >= 0:
            raise DataError(
                f"maxlag must be at most {most} for the {nobs} observations of {m} series; "
                f"got maxlag={lags}"
            )
        least = 2 + nterms + 2 * m + (m + 1) * lags
        require_length(nobs, least, "Johansen", f"{m} series and maxlag={lags}")
        check_limit("maxlag times the number of series", lags * m, MAX_LAGS)
        rows = nobs - 1 - lags
        penalties = {None: 0, "AIC": 2, "BIC": math.log(rows), "HQIC": 2 * math.log(math.log(rows))}
        return _Search(criterion, 0, lags, False), penalties[criterion]

    def procedure(self, nobs: int, nseries: int) -> Procedure:
        case = CASES[choice("deterministic", self.deterministic, CASES)]
        statistic, m = choice("statistic", self.statistic, _STATISTICS), nseries
        if m < 2:
            raise DataError("x must have at least 2 columns to be cointegrated; it has 1")
        if (rank := integer("rank", self.rank)) >= m:
            raise DataError(f"rank must be below the number of series, {m}; got {rank}")
        fraction("level", self.level)
        model = Model(nobs, case, integer("seasons", self.seasons))
        nterms = case.nterms + max(0, model.seasons - 1)
        rule, penalty = self._search(nobs, m, nterms)
        kernel = JohansenKernel(
            model.terms, m, case.restricted, case.nterms, rank, 0, rule.maxlag, penalty
        )
        outputs = (*SEARCH_OUTPUTS, *(f"eigenvalue{i}" for i in range(m)))
        outputs += tuple(f"vector{i}" for i in range(m * (m + case.restricted)))
        process: Source = GrowingWalks(case.growth) if case.growth else RANDOM_WALK
        if rank:
            process = Process(rho=0, beta=np.zeros((rank, m - rank)), drift=float(case.growth > 0))
        bootstrap, study = partial(model.bootstrap, rank, penalty), partial(_Study.of, model)
        alternative = f"is {rank + 1}" if statistic == "maxeig" else f"is above {rank}"
        return Procedure(
            self,
            Computation(
                kernel, _STATISTICS, statistic, case.regression, outputs, rule,
                parameters=nterms + m, has_seasons=model.seasons > 1,
            ),
            Null(
                "unit root", "upper", process,
                bootstraps=dict.fromkeys(("auto", "bootstrap", "robust"), bootstrap),
                bootstrap_reps=399, shortest_stand_in=100 * m,
            ),
            Wording(
                "Johansen cointegration test", "Johansen",
                (f"The cointegrating rank is {rank}.", f"The rank {alternative}."),
                case.words + f"; dummies for {model.seasons} seasons" * (model.seasons > 1),
                notes=lambda found: study(found).notes(),
                explain=explain,
                lines=lambda found: {"Series": ", ".join(relation.column_names(found.sample))},
                conclusion=lambda found: study(found).conclusion(),
            ),
            Extras(
                lambda found: study(found).attributes(),
                details=lambda found: study(found).details,
                tables=lambda found: study(found).tables(),
                details_in_summary=False,
            ),
        )  # fmt: skip


class _Study:
    """The tests of all the ranks on one sample, and the model at the rank that they select."""

    @classmethod
    def of(cls, model: Model, found: Finding) -> "_Study":
        return found.once("ranks", lambda: cls(model, found))

    def __init__(self, model: Model, found: Finding) -> None:
        self.model, self.found, m = model, found, found.sample.nseries
        self.options = cast("Johansen", found.procedure.options)
        plans = (plan_of(found.procedure.replace(rank=r), found.plan.method) for r in range(m))
        self.tests = [
            found if r == self.options.rank else Finding(p, found.sample)
            for r, p in enumerate(plans)
        ]
        decisions = [test.rejects(self.options.level) for test in self.tests]
        self.rank = None if None in decisions else [*decisions, False].index(False)
        rows = []
        for r, test in enumerate(self.tests):
            row = {"eigenvalue": found.row[f"eigenvalue{r}"]}
            for name in _STATISTICS:
                row |= {
                    name: test.row[name],
                    f"{name}_pvalue": test.law_of(name).pvalue(test.row[name]),
                }
            rows.append(row | {"statistic": test.statistic, "pvalue": test.pvalue})
        self.details = pd.DataFrame(rows).rename_axis("rank")

    def _relations(self) -> dict[str, pd.DataFrame]:
        sample, model, rank = self.found.sample, self.model, self.rank or 0
        names, m, levels = (
            relation.column_names(sample),
            sample.nseries,
            model.levels(sample.values),
        )
        vectors = model.vectors(self.found.row, m)[:rank]
        scales = np.abs(levels).max(axis=0)[:rank]
        vectors = np.linalg.pinv(vectors[:, -m:][:, :rank] * scales) @ vectors * scales[:, None]
        vectors[:, -m:][:, :rank] = np.eye(rank)
        alpha = model.fit(levels, vectors, self.found.lags)[0]
        relations, beta = [f"ec{i + 1}" for i in range(rank)], vectors[:, -m:].T
        return {
            "beta": pd.DataFrame(beta, list(sample.columns or names), relations),
            "alpha": pd.DataFrame(alpha, list(sample.columns or names), relations),
            "spread": pd.DataFrame(sample.values.T @ beta, sample.labels, relations),
        }

    def attributes(self) -> dict[str, Any]:
        options = self.options
        setting = {"deterministic": options.deterministic.lower(), "seasons": options.seasons}
        return {"selected_rank": self.rank, "rank": options.rank, **setting, **self._relations()}

    def tables(self) -> dict[str, pd.DataFrame]:
        tables = {"Each rank": self.details.drop(columns=["statistic", "pvalue"])}
        if self.rank:
            found = self._relations()
            tables |= {"Cointegrating vectors": found["beta"], "Loadings": found["alpha"]}
        return tables

    def conclusion(self) -> str:
        if self.rank is None:
            return ""
        level, m = f"{100 * self.options.level:g}%", len(self.tests)
        meaning = {0: "no cointegration", m: "every series is stationary"}.get(self.rank)
        meaning = meaning or f"{self.rank} relation{'s' * (self.rank > 1)} among {m} series"
        return f"Testing upwards at {level} selects rank {self.rank}: {meaning}."

    def notes(self) -> list[str]:
        others = (note for test in self.tests if test is not self.found for note in test.law.notes)
        notes = [*others, *relation.stationary_notes(self.found)]
        if self.options.deterministic.lower() in ("n", "ci"):
            notes += relation.drift_notes(self.found.sample, 'Use deterministic="co".')
        return notes


class JohansenResult(SearchResult):
    rank: int
    selected_rank: int | None
    beta: pd.DataFrame
    alpha: pd.DataFrame
    spread: pd.DataFrame
    deterministic: str
    seasons: int
    _drawings = relation.DRAWINGS

    def vecm(self, rank: int | None = None) -> Any:
        """statsmodels' fitted ``VECM`` with these lags and terms, at `rank` or else the one
        selected.
        """
        from statsmodels.tsa.vector_ar.vecm import VECM

        if (rank := self.selected_rank if rank is None else rank) is None:
            raise ValueError("no rank was selected, since there are no p-values; give rank=")
        data = self._facts.data.rename(columns=str)
        if getattr(data.index, "freq", None) is None:
            data = data.reset_index(drop=True)
        terms = {"deterministic": self.deterministic, "seasons": self.seasons * (self.seasons > 1)}
        return VECM(data, k_ar_diff=self.lags, coint_rank=rank, **terms).fit()


@declares(Johansen, columns=Columns(least=2, usual=2), in_reading=False)
@documented
def johansen(
    x: Data,
    maxlag: int | None = None,
    deterministic: Deterministic = "ci",
    autolag: Criterion = "AIC",
    *,
    statistic: Literal["trace", "maxeig"] = "trace",
    rank: int = 0,
    seasons: int = 0,
    level: float = 0.05,
    pvalue: PValue = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: Missing = "raise",
    result_object: bool | None = None,
) -> JohansenResult:
    """Johansen's test of how many cointegrating relations some series have.

    Parameters
    ----------
    x : array_like
        Two or more series in levels, with time down the rows.
    maxlag : int, optional
        The most lagged differences searched, or their number with ``autolag=None``. The default is
        ``ceil(12 * (T / 100) ** 0.25)``, at most a fifth of T for each series.
    deterministic : {"ci", "co", "coli", "colo", "n"}, default "ci"
        As in statsmodels' ``VECM``: a constant in the relations, for series without drift; a free
        constant, for those with; also a trend in the relations; also a free one; or none.
    autolag : {"AIC", "BIC", "HQIC", None}, default "AIC"
        The criterion that chooses the lags, in the model of full rank.
    statistic : {"trace", "maxeig"}, default "trace"
        The statistic that is reported, and that selects the rank.
    rank : int, default 0
        The rank under the null.
    seasons : int, default 0
        The period of centred seasonal dummies; True takes it from the dates.
    level : float, default 0.05
        The level at which the rank is selected.
    pvalue : {"auto", "simulate", "asymptotic", None}, default "auto"
        "auto" is a wild bootstrap of 399 draws from the model fitted at each rank, with the lag
        search repeated; "bootstrap" and "robust" are the same. The limit law rejects too often in
        short samples, and for "co" and "colo" it and "simulate" take the data to trend.
    {common}

    Returns
    -------
    Result
        It unpacks as the result of `adfuller` does. ``details`` has both statistics and p-values
        for each rank, and ``selected_rank`` is the first not rejected. ``beta``, whose first rows
        are the identity, the loadings ``alpha`` and the dated ``spread`` are at that rank, and
        ``vecm()`` fits statsmodels' model.

    References
    ----------
    Johansen, S. (1991). Estimation and hypothesis testing of cointegration vectors in Gaussian
    vector autoregressive models. Econometrica 59, 1551-1580.

    Cavaliere, G., Rahbek, A. and Taylor, A. M. R. (2012). Bootstrap determination of the
    co-integration rank in vector autoregressive models. Econometrica 80, 1721-1740.

    Examples
    --------
    >>> result = urt.johansen(urt.Process(rho=0.5, beta=2).sample(500, rng=0))
    >>> result.selected_rank, result.beta["ec1"].round(1).tolist()
    (1, [1.0, -2.0])
    """
    options = Johansen(maxlag, deterministic, autolag, statistic, rank, seasons, level)
    outcome = evaluate(options, read_columns(x, missing, least=2), pvalue, reps, rng)
    return usual_result(JohansenResult, outcome, result_object)
