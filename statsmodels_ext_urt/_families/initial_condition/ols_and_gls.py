"""Three tests from one lag search on OLS residuals, which share a kernel and a table."""

from functools import partial
from typing import NamedTuple, cast

from ..._engine.contract import Computation, Extras, Null, Options, Tables, Wording, outputs_named
from ..._engine.failures import require_length
from ..._engine.lags import SEARCH_OUTPUTS, lag_search
from ..._engine.procedure import Procedure
from ..._engine.process import RANDOM_WALK
from ..._engine.regression import after_detrending
from ..._engine.terms import NTERMS
from ..._inputs.options import choice, real
from ..._typing import Autolag, Terms
from ..efficient import CBAR, shortest
from .initial_condition_kernel import InitialConditionKernel

#: The (g, kappa) of Elliott and Müller (2006), at which power is nearly flat in the start.
_ELLIOTT_MULLER = {"c": (10.0, 3.8), "ct": (15.0, 3.968)}
_LARGEST = 1_000_000
#: The asymptotic 5% point of DF-GLS over that of DF-OLS.
_UNION_RATIO = {"c": 1.94 / 2.86, "ct": 2.85 / 3.41}


def end_weights(g: float, kappa: float, trend: bool) -> tuple[float, float, float]:
    """The weights in Q(g, kappa) of the first residual squared, the last, and their product."""
    if not trend:
        share = g / (2 + g * kappa)
        return (
            share * (1 + g) * (2 - kappa),
            share * (2 - kappa + g * kappa),
            share * 2 * (kappa - 2),
        )
    share = g * g / (24 + 24 * g + 8 * g * g + kappa * g**3)
    common = 8 + (8 - 3 * kappa) * g
    return (
        share * (common - (kappa - 2) * g * g),
        share * (common + kappa * g * g),
        share * (common - 3 * kappa * g),
    )


class OlsAndGls(NamedTuple):
    """Their options. A subclass names its statistic, in `procedure`."""

    maxlag: int | None
    regression: Terms
    autolag: Autolag
    minlag: int
    #: The constants of Q, if not the usual ones.
    cbar: float | None = None
    kappa: float | None = None

    def constants(self, terms: str) -> tuple[float, float]:
        """The g and kappa of Q."""
        g, kappa = _ELLIOTT_MULLER[terms]
        if self.cbar is not None and not 0 < (g := -real("cbar", self.cbar)) <= _LARGEST:
            raise ValueError(f"cbar must be negative, down to {-_LARGEST:,}; got {self.cbar!r}")
        if self.kappa is not None and not 0 <= (kappa := real("kappa", self.kappa)) <= _LARGEST:
            raise ValueError(f"kappa must be from 0 to {_LARGEST:,}; got {self.kappa!r}")
        return g, kappa

    def shared(self, nobs: int, statistic: str, wording: Wording, *attributes: str) -> Procedure:
        """The test of one statistic, whose result has these outputs as attributes."""
        terms = choice("regression", self.regression, ("c", "ct"))
        require_length(nobs, shortest(terms) + 1, wording.label, f"regression={terms!r}")
        rule = lag_search(nobs, self.maxlag, self.autolag, self.minlag, nterms=NTERMS[terms])
        g, kappa = constants = self.constants(terms)
        is_tabulated = constants == _ELLIOTT_MULLER[terms]
        tables = Tables(__file__, f"initial-{terms}") if is_tabulated else None
        weights = end_weights(g, kappa, terms == "ct")
        kernel = InitialConditionKernel(
            nobs, NTERMS[terms], CBAR[terms], g, weights, _UNION_RATIO[terms], rule.compiled
        )
        outputs = (*SEARCH_OUTPUTS, "t_gls", "t_ols", "initial_condition", "weight")
        # Q rests on the OLS regression. The others have two, of which that of DF-GLS is shown.
        regression = partial(after_detrending, cbar=None if statistic == "Q" else CBAR[terms])
        return Procedure(
            cast(Options, self),
            Computation(kernel, ("Q", "HL", "UR"), statistic, terms, outputs, rule, parameters=0),
            Null("unit root", "lower", RANDOM_WALK, tables),
            wording,
            Extras(outputs_named(*attributes), (statistic,), regression=regression),
        )
