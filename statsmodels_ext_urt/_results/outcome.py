"""What a call found. Anything that the call itself does not need is worked out on demand."""

from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from .._errors import DataError
from .._inputs.sample import Sample, show_label
from .._nulls.laws import LEVELS, Law, Laws
from .._procedures.base import Procedure
from .._typing import Array

#: Below this length a result gets a note, and below the second a warning too.
SHORT, VERY_SHORT = 30, 15
#: Below this length asymptotic p-values are noticeably off.
_SHORT_FOR_LIMIT = 100


class Outcome:
    """The facts behind a result. A stored result holds the values of `FIELDS`, as plain data."""

    FIELDS = (
        "title", "label", "name", "statistic_name", "statistic", "pvalue", "pvalue_span",
        "pvalue_method", "tail", "null_kind", "in_reading", "hypotheses", "settings", "lags",
        "nobs", "length", "critical_values", "notes", "break_index", "break_date", "regimes",
        "details", "path", "extras", "data", "fitted", "null_curve",
    )  # fmt: skip

    def __init__(
        self, procedure: Procedure, sample: Sample, outputs: list[float], law: Law, laws: Laws
    ) -> None:
        self.procedure = procedure
        self.sample = sample
        self.outputs = outputs
        self.law = law
        self.laws = laws
        self.statistic = statistic = outputs[procedure.position]
        self.pvalue = law.pvalue(statistic)
        position = procedure.lags_position
        self.lags = lags = 0 if position is None else int(outputs[position])
        self.nobs = procedure.lag_rule.rows(sample.nobs, lags)
        #: Attributes that the public function adds to the procedure's.
        self.added: dict[str, Any] = {}

    title = property(lambda self: self.procedure.title)
    label = property(lambda self: self.procedure.label)
    statistic_name = property(lambda self: self.procedure.statistic)
    tail = property(lambda self: self.procedure.tail)
    null_kind = property(lambda self: self.procedure.null_kind)
    in_reading = property(lambda self: self.procedure.in_reading)
    hypotheses = property(lambda self: self.procedure.hypotheses())
    settings = property(lambda self: self.procedure.settings())
    name = property(lambda self: self.sample.name)
    length = property(lambda self: self.sample.nobs)
    pvalue_span = property(lambda self: self.law.span)
    pvalue_method = property(lambda self: self.law.method)

    @cached_property
    def critical_values(self) -> Any:
        return self.law.critical_values(self.nobs)

    @cached_property
    def row(self) -> dict[str, float]:
        return self.procedure.row(self.outputs)

    def _count(self, name: str, statistic: str | None = None) -> int | None:
        position = self.procedure.output(name, statistic)
        if position is None or np.isnan(self.outputs[position]):
            return None
        return int(self.outputs[position])

    def _label(self, position: int | None) -> Any:
        label = None if position is None else self.sample.labels[position]
        return label.item() if isinstance(label, np.number) else label

    @property
    def break_index(self) -> int | None:
        return self._count("break_index")

    @property
    def break_date(self) -> Any:
        return self._label(self.break_index)

    @property
    def regimes(self) -> tuple[str, ...]:
        """The last date of the old regime and the first of the new one, as text."""
        if (last := self.break_index) is None:
            return ()
        labels = self.sample.labels
        return tuple(show_label(label, labels) for label in labels[last : last + 2])

    @cached_property
    def extras(self) -> dict[str, Any]:
        extras = self.procedure.extras(self.row, self.sample)
        if (position := self.procedure.output("criterion")) is not None:
            value = self.outputs[position]
            extras["icbest"] = None if np.isnan(value) else value
        return {**extras, **self.added}

    @property
    def short_sample_note(self) -> str:
        return (
            f"Small sample: {self.length} observations leave "
            f"{self.procedure.residual_df(self.lags)} residual degrees of freedom, and the test "
            "has little power."
        )

    @cached_property
    def notes(self) -> tuple[str, ...]:
        notes = [*self.sample.notes, *self.procedure.notes(self.row, self.sample), *self.law.notes]
        if self.length < SHORT:
            notes.append(self.short_sample_note)
        if self.length < _SHORT_FOR_LIMIT and "asymptotic" in self.pvalue_method:
            notes.append(
                f"This p-value is asymptotic and can be far off with {self.length} observations; "
                'pvalue="auto" allows for the length and the choice of lags.'
            )
        if self.procedure.rejection_note and self.pvalue <= 0.1:
            notes.append(self.procedure.rejection_note)
        if self._lags_may_hide_stationarity():
            notes.append(
                "The series has little first-order autocorrelation. There the modified criteria "
                "choose long lags, and the test can miss plain stationarity. Unless you suspect a "
                "large negative moving-average term, compare with autolag='BIC'."
            )
        return tuple(notes)

    def _lags_may_hide_stationarity(self) -> bool:
        criterion = getattr(self.procedure.lag_rule, "criterion", None)
        if criterion not in ("MAIC", "MBIC") or self.sample.columns:
            return False
        if not (self.lags and self.pvalue > 0.05):
            return False
        values = self.sample.values
        residuals = self.procedure.residuals(values / np.abs(values).max(), self.row)
        return bool(residuals[1:] @ residuals[:-1] < 0.5 * (residuals @ residuals))

    def _detail(self, name: str) -> dict[str, Any]:
        statistic = self.row[name]
        detail: dict[str, Any] = {"statistic": statistic, "pvalue": np.nan}
        if (lags := self._count("lags", name)) is not None:
            detail["lags"] = lags
        if (position := self._count("break_index", name)) is not None:
            detail.update(break_index=position, break_date=self._label(position))
        try:
            law = self.law if name == self.statistic_name else self.laws(name)
        except DataError:  # a sibling statistic may be undefined under the null
            return detail
        if not np.isnan(statistic):
            detail["pvalue"] = law.pvalue(statistic)
        return {**detail, **by_level(law.critical_values(self.nobs))}

    @cached_property
    def details(self) -> pd.DataFrame:
        names = list(self.procedure.reported)
        return pd.DataFrame([self._detail(name) for name in names], index=names)

    @cached_property
    def path(self) -> pd.Series | None:
        return self.procedure.path(self.sample)

    def _frame(self, values: Array) -> pd.DataFrame:
        names = self.sample.columns or [self.sample.argument if self.name is None else self.name]
        return pd.DataFrame(np.atleast_2d(values).T, self.sample.labels, list(names))

    @property
    def data(self) -> pd.DataFrame:
        return self._frame(self.sample.values)

    @property
    def fitted(self) -> pd.DataFrame:
        """The least-squares fit of the deterministic terms."""
        values = self.sample.values
        return self._frame(values - self.procedure.residuals(values, self.row))

    @property
    def null_curve(self) -> tuple[Array, Array]:
        return self.law.curve()


def by_level(critical_values: Any) -> dict[str, Any]:
    """Critical values as a dict, though `coint` keeps statsmodels' array."""
    if isinstance(critical_values, dict):
        return critical_values
    return dict(zip(LEVELS, map(float, critical_values), strict=True))
