"""Dickey-Fuller tests with recursive mean or trend adjustment."""

from typing import Any

from .._inputs.options import choice, conflict, real
from .._inputs.sample import Sample
from .._kernels.recursive import RecursiveKernel, Transform
from .._typing import Row
from .base import NTERMS, SEARCH_OUTPUTS, Procedure
from .lags import lag_search
from .process import Process

_TRANSFORMS = {
    "shin-so": Transform.SHIN_SO,
    "taylor": Transform.TAYLOR,
    "chang": Transform.CHANG,
    "adhoc": Transform.ADHOC,
}


class RecursiveADF(Procedure):
    title = "Recursively adjusted Dickey-Fuller test"
    label = "Recursive ADF"
    statistics = ("t", "rho")
    outputs = (*SEARCH_OUTPUTS, "drift")
    undefined = "the lag coefficients sum to one or more, as for I(2) data. Use statistic='t'."

    def __init__(
        self,
        nobs: int,
        *,
        maxlag: Any,
        regression: Any,
        autolag: Any,
        minlag: Any,
        lag_detrend: Any,
        transform: Any,
        statistic: Any,
        known_level: Any,
        null_drift: float | None = None,
    ) -> None:
        super().__init__(nobs)
        self.regression = choice("regression", regression, ("c", "ct"))
        self.statistic = choice("statistic", statistic, self.statistics)
        trend = self.regression == "ct"
        if transform is None:
            transform = "taylor" if trend else "shin-so"
        self.transform = name = choice("transform", transform, _TRANSFORMS)
        if name in ("chang", "adhoc") and not trend:
            raise conflict(f"transform={name!r}", "regression='c'", "it needs regression='ct'")
        code, level = _TRANSFORMS[name], 0.0
        self.family = f"recursive-{self.regression}-{name}"
        if known_level is not None:
            if name != "adhoc":
                raise conflict("known_level", f"transform={name!r}", "only 'adhoc' uses the level")
            code, level = Transform.ADHOC_KNOWN_LEVEL, real("known_level", known_level)
            self.family += "_known"
        self.require(6 if trend else 5)
        self.is_dfss = name == "shin-so" and trend
        if self.is_dfss:
            for option, value in (("maxlag", maxlag), ("minlag", minlag)):
                if value:
                    reason = "that test (DFSS) takes no lags. Use transform='taylor'."
                    raise conflict(f"{option}={value}", "transform='shin-so' and a trend", reason)
            maxlag = 0
            self.bootstrap_name = "parametric bootstrap"
            self.null = Process(drift=null_drift or 0.0)
            self.conditioned_on = ("drift",) if null_drift is None else ()
        self.lag_rule = rule = lag_search(nobs, maxlag, autolag, minlag, lag_detrend, nterms=1)
        self.kernel = RecursiveKernel(nobs, trend, code, level, rule.compiled, rule.own_residuals)

    def judged_by(self, *outputs: float) -> Procedure:
        return self.replace(null_drift=outputs[0])

    def resized(self, nobs: int, **changes: Any) -> Procedure:
        # No drift gives a shorter series the same law of DFSS's t ratio.
        return self if self.is_dfss else super().resized(nobs, **changes)

    def limit(self, nobs: int) -> Procedure:
        if self.is_dfss:
            reason = "the law of that test (DFSS) depends on the drift and has no limit"
            raise conflict("pvalue='asymptotic'", "transform='shin-so' and a trend", reason)
        return super().limit(nobs)

    def notes(self, row: Row, sample: Sample) -> list[str]:
        notes = super().notes(row, sample)
        if self.options["known_level"] is not None:
            notes.append(
                "This form assumes that known_level is the trend's value just before the sample. "
                "With a wrong level it seldom rejects, whatever the root."
            )
        return notes

    def settings(self) -> dict[str, str]:
        return {**super().settings(), "Transform": self.transform}

    def residual_df(self, lags: int) -> int:
        return super().residual_df(lags) + NTERMS[self.regression]
