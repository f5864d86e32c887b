"""The facts behind a result. Those that a call itself does not need are worked out on demand."""

from collections.abc import Callable, Hashable, Mapping
from functools import cached_property
from math import isnan
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from .._engine.checks import cautions
from .._engine.finding import Finding
from .._engine.lags import NO_LAGS
from .._engine.nulls.laws import LEVELS
from .._engine.procedure import BREAK_OUTPUTS
from .._engine.regression import Regression
from .._engine.terms import AROUND, TERMS
from .._errors import DataError
from .._inputs.faults import gap_notes
from .._inputs.sample import show_label
from .._typing import Array, Tail

#: Below this length a result gets a note, and below the second a warning too.
SHORT, VERY_SHORT = 30, 15
#: Below this length asymptotic p-values are noticeably off.
_SHORT_FOR_LIMIT = 100


class Break(NamedTuple):
    """A break after a `position`, whose index label is `date`."""

    position: int
    date: Any
    #: The last date of the old regime and the first of the new one, as text.
    ends: str
    starts: str


class Later:
    """An attribute that is costly, and so is worked out only when it is itself read."""

    def __init__(self, make: Callable[[], Any]) -> None:
        self._make = make

    @cached_property
    def value(self) -> Any:
        return self._make()


class Outcome(Finding):
    """A finding, as results and tables present it. A stored one has only its `FIELDS`."""

    FIELDS = (
        "title", "label", "name", "statistic_name", "statistic", "pvalue", "pvalue_span",
        "pvalue_method", "tail", "null_kind", "hypotheses", "settings", "lags", "nobs", "length",
        "critical_values", "notes", "breaks", "details", "path", "attributes", "data", "fitted",
        "null_curve", "labels", "conclusion", "cautions", "tables", "break_supported", "regression",
        "disclosures", "listed", "sides",
    )  # fmt: skip

    #: Attributes that the public function adds to the procedure's.
    added: Mapping[str, Any] = {}

    def fields(self) -> dict[str, Any]:
        """All the facts, as plain data."""
        fields = {name: getattr(self, name) for name in self.FIELDS}
        fields["attributes"] = {name: self.attribute(name) for name in self.attributes}
        regression = self.regression and self.regression.plain()
        breaks, cautions = (list(map(tuple, fields[name])) for name in ("breaks", "cautions"))
        return fields | {"breaks": breaks, "cautions": cautions, "regression": regression}

    @classmethod
    def from_fields(cls, fields: Mapping[str, Any]) -> "Outcome":
        """The outcome that gave these `fields`."""
        outcome = cls.__new__(cls)
        vars(outcome).update(fields, breaks=tuple(Break(*found) for found in fields["breaks"]))
        outcome.regression = fields["regression"] and Regression.restored(fields["regression"])
        return outcome

    @classmethod
    def stated(cls, **facts: Any) -> "Outcome":
        """The outcome of a test that no procedure runs, such as a panel's. The rest are empty."""
        empty = {
            "breaks": (), "cautions": (), "labels": {}, "tables": {}, "break_supported": False,
            "sides": "", "conclusion": "", "fitted": facts["data"].iloc[:, :0],
        }  # fmt: skip
        return cls.from_fields({**dict.fromkeys(cls.FIELDS), **empty, **facts})

    @cached_property
    def title(self) -> str:
        return self.procedure.wording.title

    @cached_property
    def label(self) -> str:
        return self.procedure.wording.label

    @cached_property
    def name(self) -> Hashable:
        return self.sample.name

    @cached_property
    def length(self) -> int:
        return self.sample.nobs

    @cached_property
    def statistic_name(self) -> str:
        return self.procedure.statistic

    @cached_property
    def tail(self) -> Tail:
        return self.procedure.tail

    @cached_property
    def sides(self) -> str:
        """The values that reject, in words, where the statistics differ in that."""
        null, names = self.procedure.null, self.procedure.computation.statistics
        names = names if self.procedure.extras.details_in_summary else ()
        odd = [self.labels.get(name, name) for name in names if null.tail_of(name) != null.tail]
        usual, other = ("small", "large") if null.tail == "lower" else ("large", "small")
        return (
            f"{other} values of {' and '.join(odd)}, and {usual} ones of the rest," if odd else ""
        )

    @cached_property
    def null_kind(self) -> str:
        return self.procedure.null.kind

    @cached_property
    def pvalue_method(self) -> str:
        return self.law.method

    @cached_property
    def critical_values(self) -> Any:
        return self.law.critical_values(self.nobs)

    @cached_property
    def null_curve(self) -> tuple[Array, Array]:
        return self.law.curve()

    @cached_property
    def hypotheses(self) -> tuple[str, str]:
        """The null and the alternative in words."""
        root = "The series has a unit root."
        level = f"The series is stationary around {AROUND[self.procedure.computation.regression]}."
        usual = (root, level) if self.null_kind == "unit root" else (level, root)
        return self.procedure.wording.hypotheses or usual

    @cached_property
    def labels(self) -> dict[str, str]:
        labels = self.procedure.wording.labels
        return dict(labels(self) if callable(labels) else labels)

    @cached_property
    def conclusion(self) -> str:
        own = self.procedure.wording.conclusion
        return own(self) if own and self.rejects() is not None else ""

    @cached_property
    def cautions(self) -> tuple[tuple[str, str], ...]:
        return cautions(self) if np.isfinite(self.statistic) else ()

    @cached_property
    def terms(self) -> str:
        """The deterministic terms in words."""
        return self.procedure.wording.terms or TERMS[self.procedure.computation.regression]

    @cached_property
    def settings(self) -> dict[str, str]:
        """The options in words, for a summary."""
        settings, rule = {"Deterministic terms": self.terms}, self.procedure.computation.lag_rule
        if rule is not NO_LAGS:
            settings["Lag rule"] = rule.describe()
        wording = self.procedure.wording
        lines = wording.lines(self) if wording.lines else {}
        return {**settings, **wording.settings, **self.bootstrap_settings, **lines}

    def _count(self, name: str, statistic: str) -> int | None:
        """A statistic's own output `name`, or else the shared one."""
        value = self.row.get(f"{name}:{statistic}", self.row.get(name, np.nan))
        return None if isnan(value) else int(value)

    def _breaks(self, statistic: str) -> tuple[Break, ...]:
        labels, found = self.sample.labels, []
        for name in BREAK_OUTPUTS:
            if (last := self._count(name, statistic)) is not None:
                date = labels[last].item() if isinstance(labels[last], np.number) else labels[last]
                shown = [show_label(label, labels) for label in labels[last : last + 2]]
                found.append(Break(last, date, shown[0], shown[-1]))
        return tuple(found)

    @cached_property
    def breaks(self) -> tuple[Break, ...]:
        return self._breaks(self.statistic_name)

    @cached_property
    def break_supported(self) -> bool:
        own = self.procedure.extras.break_supported
        return bool(self.breaks and (own(self) if own else self.rejects()))

    @cached_property
    def regression(self) -> Regression | None:
        own = self.procedure.extras.regression
        return own(self) if own and np.isfinite(self.statistic) else None

    @cached_property
    def regression_fit(self) -> Any:
        """statsmodels' results, for the library's own use."""
        return self.regression and self.regression.fit(self.data.index)

    @cached_property
    def tables(self) -> dict[str, pd.DataFrame]:
        own = self.procedure.extras.tables
        return own(self) if own else {}

    @cached_property
    def attributes(self) -> dict[str, Any]:
        """The values of the attributes that the test's class of result declares."""
        own = self.procedure.extras.attributes
        attributes = own(self) if own else {}
        if (criterion := self.row.get("criterion")) is not None:
            attributes["icbest"] = None if isnan(criterion) else criterion
        return {**attributes, **self.added}

    def attribute(self, name: str) -> Any:
        """One of `attributes`, worked out."""
        value = self.attributes[name]
        return value.value if isinstance(value, Later) else value

    @property
    def short_sample_note(self) -> str:
        return (
            f"Small sample: {self.length} observations leave {self.residual_df} residual degrees "
            "of freedom, and the test has little power."
        )

    @cached_property
    def _on_data(self) -> tuple[str, ...]:
        sample = self.sample
        gaps = (
            () if sample.has_closed_gaps else gap_notes(sample.labels, sample.axis, sample.argument)
        )
        return (*sample.notes, *gaps)

    @cached_property
    def disclosures(self) -> tuple[str, ...]:
        """The notes that the reader of a paper needs too: those on faults in the data."""
        return self._on_data if np.isfinite(self.statistic) else self.notes

    @property
    def advice(self) -> list[str]:
        """The other notes."""
        return [note for note in self.notes if note not in self.disclosures]

    @cached_property
    def notes(self) -> tuple[str, ...]:
        procedure = self.procedure
        notes = [*self._on_data, *(note for note, _ in self.cautions if note)]
        notes += procedure.computation.lag_rule.notes(self)
        notes += procedure.wording.notes(self) if procedure.wording.notes else []
        notes += self.law.notes
        if self.length < SHORT:
            notes.append(self.short_sample_note)
        if self.length < _SHORT_FOR_LIMIT and self.law.is_asymptotic:
            notes.append(
                f"This p-value is asymptotic and can be far off with {self.length} observations; "
                'pvalue="auto" allows for the length and the choice of lags.'
            )
        return tuple(notes)

    def _detail(self, name: str) -> dict[str, Any]:
        statistic = self.row[name]
        detail: dict[str, Any] = {"statistic": statistic, "pvalue": np.nan}
        if (lags := self._count("lags", name)) is not None:
            detail["lags"] = lags
        if breaks := self._breaks(name):
            detail.update(break_index=break_index(breaks), break_date=break_date(breaks))
        try:
            law = self.law if name == self.statistic_name else self.law_of(name)
        except DataError:  # a sibling statistic may be undefined under the null
            return detail
        if not isnan(statistic):
            detail["pvalue"] = law.pvalue(statistic)
        return {**detail, **by_level(law.critical_values(self.nobs))}

    @cached_property
    def details(self) -> pd.DataFrame:
        extras = self.procedure.extras
        if extras.details is not None:
            return extras.details(self)
        names = list(extras.reported or self.procedure.computation.statistics)
        return pd.DataFrame([self._detail(name) for name in names], index=names)

    @cached_property
    def listed(self) -> pd.DataFrame | None:
        """The statistics that a summary lists, if not `details`."""
        if self.procedure.extras.details_in_summary:
            return None
        return pd.DataFrame([self._detail(self.statistic_name)], index=[self.statistic_name])

    @cached_property
    def path(self) -> pd.Series | None:
        path = self.procedure.extras.path
        return path(self) if path else None

    def _frame(self, values: Array) -> pd.DataFrame:
        names = self.sample.columns or [self.sample.argument if self.name is None else self.name]
        return pd.DataFrame(np.atleast_2d(values).T, self.sample.labels, list(names))

    @cached_property
    def data(self) -> pd.DataFrame:
        return self._frame(self.sample.values)

    @cached_property
    def fitted(self) -> pd.DataFrame:
        """The least-squares fit of the deterministic terms."""
        return self._frame(self.sample.values - self.residuals())


def _one_or_pair(values: tuple[Any, ...]) -> Any:
    return values if len(values) > 1 else values[0] if values else None


def break_index(breaks: tuple[Break, ...]) -> Any:
    """None, the position of the one break, or a pair of them."""
    return _one_or_pair(tuple(found.position for found in breaks))


def break_date(breaks: tuple[Break, ...]) -> Any:
    """The same, as index labels."""
    return _one_or_pair(tuple(found.date for found in breaks))


def show_breaks(breaks: tuple[Break, ...]) -> str:
    """The last date of each old regime."""
    return ", ".join(found.ends for found in breaks)


def by_level(critical_values: Any) -> dict[str, Any]:
    """Critical values as a dict, though `coint` keeps statsmodels' array."""
    if isinstance(critical_values, dict):
        return critical_values
    return dict(zip(LEVELS, map(float, critical_values), strict=True))
