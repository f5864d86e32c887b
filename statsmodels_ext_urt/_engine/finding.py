"""Run a plan on one sample."""

from collections.abc import Callable, Hashable, Mapping
from functools import cached_property
from math import isfinite
from typing import TypeVar

from .._inputs.sample import Sample
from .._typing import Array
from .nulls.bootstrap import bootstrap_laws, resample
from .nulls.laws import Law, Laws, rejects
from .nulls.select import null_law
from .plan import Plan
from .terms import NTERMS

_Kept = TypeVar("_Kept")


class Finding:
    """What a procedure found in a sample. The hooks of a declaration get one."""

    def __init__(self, plan: Plan, sample: Sample) -> None:
        self.plan, self.sample = plan, sample
        self.procedure = procedure = plan.procedure
        status, outputs = procedure.kernel.evaluate(sample.values)
        self.outputs = outputs
        self.statistic = statistic = outputs[procedure.position]
        if status or not (isfinite(statistic) or procedure.computation.allows_infinite):
            raise procedure.explain(status, outputs, sample)
        self.law = law = plan.law or self.law_of(procedure.statistic)
        self.pvalue = law.pvalue(statistic)
        place = procedure.places.get("lags")
        self.lags = 0 if place is None else int(outputs[place])
        #: The rows of the test's regression.
        self.nobs = procedure.computation.lag_rule.rows(sample.nobs, self.lags)

    @cached_property
    def row(self) -> dict[str, float]:
        """The kernel's outputs, by name."""
        return self.procedure.row(self.outputs)

    #: The laws of a bootstrap, once it has run.
    _bootstrapped: Laws | None = None
    #: What a summary says of that bootstrap.
    bootstrap_settings: Mapping[str, str] = {}

    def law_of(self, statistic: str) -> Law:
        """The null law of any of the procedure's statistics."""
        procedure = self.procedure
        if self.plan.resampler is None:
            judged = procedure.judged_by([self.outputs[i] for i in procedure.conditions])
            return null_law(judged, statistic, self.plan.method)
        if self._bootstrapped is None:
            resampling = resample(self.plan, self.sample.values, self.outputs)
            self.bootstrap_settings = resampling.settings
            self._bootstrapped = bootstrap_laws(self.plan, resampling)
        return self._bootstrapped(statistic)

    @cached_property
    def pvalue_span(self) -> tuple[float, float]:
        return self.law.span

    def rejects(self, level: float = 0.05) -> bool | None:
        """Whether the null is rejected; None if the p-value does not say."""
        return rejects(self.pvalue, self.pvalue_span, level)

    def once(self, key: Hashable, make: Callable[[], _Kept]) -> _Kept:
        """Work that several hooks share, done for the first that asks."""
        kept = vars(self).setdefault("_kept", {})
        if key not in kept:
            kept[key] = make()
        return kept[key]

    def residuals(self) -> Array:
        """The sample less its deterministic terms."""
        return self.procedure.residuals(self.sample.values, self.row)

    @property
    def residual_df(self) -> int:
        """The residual degrees of freedom of the test's regression."""
        computation = self.procedure.computation
        fitted = computation.parameters
        if fitted is None:
            fitted = NTERMS[computation.regression]
        return self.nobs - fitted - (self.sample.nobs - self.nobs)
