"""The cointegrating rank, by a sequence of tests."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
from scipy.linalg import qr

from ..._engine.declaration import look_up
from ..._engine.procedure import declare
from ..._inputs.options import fraction
from ..._inputs.sample import Sample
from ..._results.call import evaluate, usual_result
from ..._results.result import Result, facts_of
from ..._results.summary import evidence, frame_grid
from ..._results.tables import Cell, Grid, Number, Summary
from ..._storage import public
from ..._typing import Data
from .columns import orthonormal_residuals
from .from_model import read_given
from .joint import read_terms
from .model.results import VARIMAResults
from .varima_coint import VarimaCointResult, varima_coint


@public
class CointRank(Summary):
    """The rank that `coint_rank` found, with its evidence. It prints as a table.

    Attributes
    ----------
    rank : int
        The highest rank that is not rejected, or 0.
    vectors : pandas.DataFrame
        A row for each relation, labelled by the column on which it is normalised.
    results : dict of Result
        The tests that were run, by rank.

    Examples
    --------
    >>> walks = urt.Process().sample(200, size=2, rng=0)
    >>> urt.coint_rank(walks, order=(0, 0)).to_frame()["reject"].to_dict()
    {2: True, 1: True}
    """

    def __init__(
        self,
        results: Mapping[int, Result],
        vectors: pd.DataFrame,
        level: float,
        notes: list[str],
        advice: Sequence[str],
    ) -> None:
        self._results, self._vectors, self._level = dict(results), vectors, level
        body: list[list[Cell]] = [
            [
                str(rank),
                Number(result.statistic, evidence(facts_of(result))),
                evidence(facts_of(result), 4),
                "rejected" if result.reject(level) else "not rejected",
            ]
            for rank, result in results.items()
        ]
        head = [["Null: rank at least", "statistic", "p-value", f"at {100 * level:g}%"]]
        super().__init__(
            f"Cointegrating rank: {self.rank}",
            [
                Grid("lrrl", head, body, {2: "pvalues"}),
                *[frame_grid(vectors, "Cointegrating vectors")] * bool(len(vectors)),
            ],
            notes,
            advice,
        )

    @property
    def rank(self) -> int:
        return len(self._vectors)

    @property
    def vectors(self) -> pd.DataFrame:
        return self._vectors.copy()

    @property
    def results(self) -> dict[int, Result]:
        return dict(self._results)

    @property
    def model(self) -> VARIMAResults | None:
        """The model that the last test fitted."""
        return getattr(list(self._results.values())[-1], "model", None)

    def to_frame(self) -> pd.DataFrame:
        """The statistic, the p-value and the decision for each rank tested."""
        rows = [(r.statistic, r.pvalue, r.reject(self._level)) for r in self._results.values()]
        index = pd.Index(list(self._results), name="rank")
        return pd.DataFrame(rows, index, ["statistic", "pvalue", "reject"])


def _best_order(sample: Sample, rank: int, slopes: int) -> list[int]:
    """The columns, led by the `rank` that weigh most in the least persistent combinations."""
    values = sample.values / np.abs(sample.values).max(axis=1, keepdims=True)
    status, _, lower, rows = orthonormal_residuals(values, 1, slopes)
    if status:
        return list(range(sample.nseries))
    changes = np.diff(rows)
    combinations = np.linalg.eigh(changes @ changes.T)[1][:, -rank:].T
    weights = combinations @ np.linalg.inv(lower / np.linalg.norm(lower, axis=1, keepdims=True))
    # The caller's order stands unless it is far worse than the best.
    best = sorted(qr(weights, mode="r", pivoting=True)[1][:rank])
    if abs(np.linalg.det(weights[:, :rank])) > 0.5 * abs(np.linalg.det(weights[:, best])):
        return list(range(sample.nseries))
    return [*best, *(i for i in range(sample.nseries) if i not in best)]


def coint_rank(x: Data, *, level: float = 0.05, **options: Any) -> CointRank:
    """Find the number of cointegrating relations.

    It runs `varima_coint` from the highest rank down, and stops at the first that is not
    rejected. Each relation is normalised on a column that takes part in it, so the columns may
    come in any order. A rank equal to their number means that all are stationary.

    Parameters
    ----------
    x : array_like
        Two or more series in levels, with time down the rows. It is never changed.
    level : float, default 0.05
        The level of each test.
    **options
        Passed to `varima_coint`, such as ``form=``, ``order=``, ``regression=`` and ``missing=``.

    Returns
    -------
    CointRank

    References
    ----------
    Díaz Vela, C. (2012). Contrastes de no invertibilidad y cointegración en modelos VARIMA.
    PhD thesis, Universidad de Cantabria, chapter 5.

    Examples
    --------
    >>> trend, other = urt.Process().sample(300, size=2, rng=1).T
    >>> noise = urt.Process(rho=0).sample(300, rng=2)
    >>> data = pd.DataFrame({"a": other, "b": 2 * trend + noise, "c": trend})
    >>> found = urt.coint_rank(data, order=(0, 0))
    >>> found.rank, found.vectors.abs().round(1).to_dict("index")
    (1, {'b': {'a': 0.0, 'b': 1.0, 'c': 2.0}})
    """
    level = fraction("level", level)
    for name in ("rank", "beta"):
        if name in options:
            raise TypeError(f"coint_rank() takes no {name}; to test one, use varima_coint")
    declaration, keywords = look_up(varima_coint, options)
    call = declaration.bind(keywords)
    given = read_given(x, call.missing, least=2)
    sample, call = (
        given.sample,
        call._replace(options=given.applied(call.options, declaration.defaults)),
    )
    labels = list(sample.columns or ())
    whole = declare(call.options._replace(pvalue=None), sample.nobs, sample.nseries)
    slopes = read_terms(whole.computation.regression)[1]
    results: dict[int, Result] = {}
    notes = list(sample.notes)
    for rank in range(sample.nseries, 0, -1):
        order = _best_order(sample, rank, slopes)
        columns = tuple(labels[i] for i in order)
        arranged = Sample(sample.values[order], sample.index, None, "x", sample.notes, columns)
        outcome = evaluate(
            call.options._replace(rank=rank), arranged, call.pvalue, call.reps, call.rng
        )
        results[rank] = result = usual_result(VarimaCointResult, outcome)
        if not result.reject(level):
            vectors = result.vectors.iloc[:, np.argsort(order)]
            return CointRank(results, vectors, level, notes, facts_of(result).advice)
    advice = list(dict.fromkeys(n for each in results.values() for n in facts_of(each).advice))
    empty = pd.DataFrame(np.empty((0, len(labels))), columns=labels)
    return CointRank(results, empty, level, notes, advice)
