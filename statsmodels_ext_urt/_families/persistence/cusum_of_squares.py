"""The CUSUM of squares test of Leybourne, Taylor and Kim (2007)."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import pandas as pd

from ..._engine.breaks import along_grid
from ..._engine.contract import Computation, Null, Wording
from ..._engine.declaration import declares
from ..._engine.docstrings import documented
from ..._engine.finding import Finding
from ..._engine.procedure import Procedure
from ..._engine.process import RANDOM_WALK
from ..._engine.terms import NTERMS
from ..._inputs.gate import read_series
from ..._results.call import evaluate, usual_result
from ..._typing import Data, Missing, Polynomial, PValue, Seed
from .split import ChangeResult, Split
from .split_kernel import CusumKernel

_WORDING = Wording(
    "CUSUM of squares test for a change in persistence",
    "CUSUM of squares",
    (
        "The series has a unit root throughout.",
        "Its persistence changes from I(0) to I(1) (small R), or back (large R).",
    ),
)


def _rises(outputs: Mapping[str, Any]) -> Any:
    return outputs["R"] <= 1


class CusumOfSquares(NamedTuple):
    regression: Polynomial
    nlags: int
    trim: float

    def procedure(self, nobs: int, nseries: int) -> Procedure:
        split = Split.read(nobs, self.regression, self.trim, _WORDING.label)
        terms, rule = split.terms, split.bandwidth(self.nlags)
        kernel = CusumKernel(nobs, split.degree, split.margins, rule.lags)

        def path(found: Finding) -> pd.Series:
            before, after = kernel.scores(found.sample.values)
            scores, side = (before, "first") if before.min() <= after.min() else (after, "last")
            return along_grid(scores, split.grid, found.sample, f"score of the {side} stretch")

        outputs = ("break_index", "lags")
        return Procedure(
            self,
            Computation(kernel, ("R",), "R", terms, outputs, rule, parameters=2 * NTERMS[terms]),
            Null("unit root", "both", RANDOM_WALK, split.tables("cusum", self.trim)),
            split.wording(_WORDING, _rises),
            split.extras(_rises, path),
        )


@declares(CusumOfSquares, in_reading=False)
@documented
def cusum_of_squares(
    x: Data,
    regression: Polynomial = "c",
    nlags: int = 0,
    *,
    trim: float = 0.2,
    pvalue: PValue = "auto",
    reps: int | None = None,
    rng: Seed = None,
    missing: Missing = "raise",
    result_object: bool | None = None,
) -> ChangeResult:
    """CUSUM of squares test of a unit root throughout, against a change between I(0) and I(1).

    The statistic R compares the most stationary first stretch with the most stationary last one.
    Small values point to a change from I(0) to I(1), and large ones to the reverse. It almost
    never rejects for a series that is stationary throughout.

    Parameters
    ----------
    {x}
    {polynomial}
    nlags : int, default 0
        The lags of the Bartlett variance of each stretch's differences.
    trim : float, default 0.2
        The share of the sample at each end that holds no candidate date.
    {pvalue}
    {common}

    Returns
    -------
    Result
        It unpacks as the result of `kpss` does, and each critical value is a (lower, upper) pair.
        ``direction`` is "I(0) to I(1)" or "I(1) to I(0)", ``break_date`` is the last date before
        that change, and ``path`` holds the scores whose minimum dates it.

    See Also
    --------
    persistence_change : The same alternative, with stationarity throughout as the null.

    References
    ----------
    Leybourne, S., Taylor, R. and Kim, T.-H. (2007). CUSUM of squares-based tests for a change in
    persistence. Journal of Time Series Analysis 28, 408-433.

    Examples
    --------
    >>> y = urt.Process(rho=0, walk_scale=1, walk_span=(0.5, 1)).sample(1000, rng=0)
    >>> result = urt.cusum_of_squares(y)
    >>> result.reject(), result.direction
    (True, 'I(0) to I(1)')
    """
    options = CusumOfSquares(regression, nlags, trim)
    outcome = evaluate(options, read_series(x, missing), pvalue, reps, rng)
    return usual_result(ChangeResult, outcome, result_object)
