"""Lay out what `report` found: its grid, its frame and its remarks."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import pandas as pd

from .._engine.checks import TRENDING
from .._engine.terms import TERMS
from .._results.comparison import Report, Sketch, estimate_cell, figures
from .._results.outcome import Outcome, show_breaks
from .._results.result import Result, facts_of
from .._results.tables import Cell, Grid, Note, show_name
from .reading import ORDER_NOTE, Reading, order_of

_TITLE = "Unit-root and stationarity tests"
_DIFFERENCES = ("Levels", "First differences", "Second differences")
_TERMS = {"n": "no terms", "c": "constant", "ct": "trend", "ctt": "quadratic trend"}


class Form(NamedTuple):
    """One way to test each series."""

    regression: str
    difference: int

    @property
    def words(self) -> str:
        return f"{_DIFFERENCES[self.difference]}, {_TERMS[self.regression]}"


class Tested(NamedTuple):
    """One series in one form: for each test a result, or the reason why there is none."""

    cells: list[Result | str]
    reading: Reading

    @property
    def results(self) -> list[Result]:
        return results_in(self.cells)

    @property
    def length(self) -> int | None:
        return next((facts_of(result).length for result in self.results), None)


class Row(NamedTuple):
    label: Hashable
    tested: dict[Form, Tested]

    @property
    def name(self) -> str:
        return show_name(self.label)

    @property
    def doubts(self) -> list[str]:
        """What casts doubt on its order. The differences would only repeat it."""
        levels = (tested for form, tested in self.tested.items() if not form.difference)
        doubts = dict.fromkeys(doubt for tested in levels for doubt in tested.reading.doubts)
        return [d for d in doubts if d != TRENDING or Form("ct", 0) not in self.tested]

    @property
    def order(self) -> tuple[str, str]:
        differences = range(1 + max(form.difference for form in self.tested))
        items = self.tested.items()
        return order_of([[t.reading for f, t in items if f.difference == d] for d in differences])


def results_in(cells: Iterable[Result | str]) -> list[Result]:
    """Those of the cells that are results."""
    return [cell for cell in cells if isinstance(cell, Result)]


class Layout:
    """The table of these rows. One that is not `is_plain` has its forms side by side."""

    def __init__(self, rows: list[Row], headings: list[str], level: float, is_plain: bool) -> None:
        self.rows, self.headings, self.level, self.is_plain = rows, headings, level, is_plain
        self.forms = list(rows[0].tested)
        self.has_order = any(form.difference for form in self.forms)
        cells = (tested.cells for row in rows for tested in row.tested.values())
        self.by_test = [results_in(column) for column in zip(*cells, strict=True)]
        self.dated = [any(facts_of(each).breaks for each in results) for results in self.by_test]

    @cached_property
    def astray(self) -> set[tuple[Form, str]]:
        """The columns whose tests have other terms than the heading above them."""
        return {
            (form, heading)
            for row in self.rows
            for form, tested in row.tested.items()
            for heading, _, result in self._tests(tested)
            if result and facts_of(result).procedure.computation.regression != form.regression
        }

    def _tests(self, tested: Tested) -> Iterable[tuple[str, bool, Result | None]]:
        results = (cell if isinstance(cell, Result) else None for cell in tested.cells)
        return zip(self.headings, self.dated, results, strict=True)

    def _columns(self, row: Row) -> Iterable[tuple[Form | None, str, str, str, Cell]]:
        """The form, the heading, the alignment and the role of each column, and the row's cell."""
        yield None, "", "l", "", row.name
        for form, tested in row.tested.items():
            for heading, is_dated, result in self._tests(tested):
                if len(self.forms) > 1:
                    heading = heading.replace(" ", "\n", 1) + "†" * ((form, heading) in self.astray)
                yield form, heading, "c", "", estimate_cell(result)
                yield form, "lags", "r", "lags", result.lags if result else ""
                if is_dated:
                    yield (
                        form,
                        "break",
                        "r",
                        "",
                        show_breaks(facts_of(result).breaks) if result else "",
                    )
            if len(self.forms) > 1 and not self.has_order:
                yield form, "Reading", "p", "reading", tested.reading.text
        first = row.tested[self.forms[0]]
        yield None, "T", "r", "", first.length or ""
        if self.has_order:
            order, reason = row.order
            short = reason if reason.startswith(("above", "not")) else reason.partition(" ")[0]
            short = short or ("see notes" if row.doubts else "")
            yield None, "Order", "c", "reading", f"{order}\n({short})" if short else order
        elif len(self.forms) == 1:
            yield None, "Reading", "p", "reading", first.reading.text

    def grid(self) -> Grid:
        forms, headings, align, roles, _ = zip(*self._columns(self.rows[0]), strict=True)
        head: list[Sequence[str | None]] = [headings]
        if len(self.forms) > 1:
            pairs = zip(forms, (None, *forms), strict=False)
            head.insert(0, ["" if not f else None if f == last else f.words for f, last in pairs])
        body = [[column[-1] for column in self._columns(row)] for row in self.rows]
        return Grid("".join(align), head, body, {i: role for i, role in enumerate(roles) if role})

    def _record(self, row: Row, tested: Tested) -> dict[tuple[str, str], Any]:
        record = {
            (heading, key): value
            for heading, is_dated, result in self._tests(tested)
            for key, value in figures(result, is_dated).items()
        }
        errors = "; ".join(dict.fromkeys(cell for cell in tested.cells if isinstance(cell, str)))
        extra: dict[str, Any] = {"length": tested.length, "reading": tested.reading.text}
        if not self.is_plain:
            order, reason = row.order
            extra["order"] = f"{order} ({reason})" if reason else order
        return record | {(key, ""): v for key, v in (extra | {"error": errors or None}).items()}

    def frame(self) -> pd.DataFrame:
        records = [self._record(row, tested) for row in self.rows for tested in row.tested.values()]
        labels = [row.label for row in self.rows]
        index = pd.Index(labels, tupleize_cols=all(isinstance(each, tuple) for each in labels))
        if not self.is_plain:
            levels = zip(*self.forms * len(self.rows), strict=True)
            series = index.to_flat_index().repeat(len(self.forms))
            index = pd.MultiIndex.from_arrays([series, *levels], names=["series", *Form._fields])
        frame = pd.DataFrame(records, index)
        frame.columns = pd.MultiIndex.from_tuples(frame.columns)
        return frame

    def _where(self, row: Row, form: Form) -> str:
        return row.name if len(self.forms) == 1 else f"{row.name} ({form.words.lower()})"

    def notes(self) -> list[str | Note]:
        """For the reader of a paper: how each test was run, and why a figure is absent."""
        notes: list[str | Note] = []
        if len(self.forms) > 1 and self.astray:
            notes.append("† With the terms given below, not those of the heading.")
        for heading, results in zip(self.headings, self.by_test, strict=True):
            if not (facts := [facts_of(result) for result in results]):
                continue
            nulls = list(dict.fromkeys(each.hypotheses[0] for each in facts))
            null = nulls[0] if len(nulls) == 1 else f"{nulls[0].partition(' around')[0]}."
            terms = {each.terms for each in facts}
            is_headed = len(self.forms) > 1 and terms <= set(TERMS.values()) and len(terms) > 1
            is_headed &= all(heading != other for _, other in self.astray)
            notes.append(
                f"{heading}. Null: {null} "
                + f"Terms: {' or '.join(sorted(terms))}. " * (not is_headed)
                + f"Lags: {facts[0].procedure.computation.lag_rule.kind}. "
                f"P-values: {' or '.join(dict.fromkeys(each.law.source for each in facts))}."
            )
        readings = f"Readings at the {100 * self.level:g}% level."
        notes.append(Note(f"{readings} {ORDER_NOTE}" if self.has_order else readings, "reading"))
        if self.has_order:
            doubted = (row for row in self.rows if row.doubts)
            notes += [Note(f"{row.name}: {'; '.join(row.doubts)}.", "reading") for row in doubted]
        failures: dict[str, dict[str, None]] = {}
        for row in self.rows:
            for form, tested in row.tested.items():
                for heading, cell in zip(self.headings, tested.cells, strict=True):
                    if isinstance(cell, str) and (tested.results or self.has_order):
                        words = f"{heading} failed" if tested.results else "not tested"
                        who = self._where(row, form) if tested.results else row.name
                        failures.setdefault(f"{words}: {cell}", {})[who] = None
        notes += [f"{', '.join(who)}: {text}" for text, who in failures.items()]
        return [*notes, *self._remarks(lambda facts: facts.disclosures)]

    def _remarks(self, notes_of: Callable[[Outcome], Sequence[str]]) -> list[str]:
        """Some of the results' notes, each once, with the series that it concerns."""
        concerned: dict[str, dict[str, str]] = {}
        for row in self.rows:
            found: dict[str, dict[Form, None]] = {}
            for form, tested in row.tested.items():
                for note in (note for each in tested.results for note in notes_of(facts_of(each))):
                    found.setdefault(note, {})[form] = None
            for note, forms in found.items():
                concerned.setdefault(note, {})[row.name] = self._whose(row, [*forms])
        everyone = len(self.rows) if len(self.rows) > 3 else None
        return [
            f"{'All series' if len(who) == everyone else ', '.join(who.values())}: {note}"
            for note, who in concerned.items()
        ]

    def _whose(self, row: Row, forms: list[Form]) -> str:
        """The series, with as much of the first of these forms as tells it from the others."""
        first = forms[0]
        if any(form.difference == first.difference and form not in forms for form in self.forms):
            return self._where(row, first)
        return row.name + f" ({_DIFFERENCES[first.difference].lower()})" * bool(first.difference)

    def advice(self) -> list[str]:
        """For the analyst."""
        has_trend = Form("ct", 0) in self.forms

        def advice(facts: Outcome) -> list[str]:
            followed = [note for note, phrase in facts.cautions if has_trend and phrase == TRENDING]
            return [note for note in facts.advice if note not in followed]

        return self._remarks(advice)

    def _sketch(self, row: Row) -> Sketch:
        levels = {form: tested for form, tested in row.tested.items() if not form.difference}
        if self.has_order:
            order, reason = row.order
            reading = f"{order} {reason}".strip()
        else:
            named = len(levels) > 1
            texts = (
                f"{_TERMS[f.regression]}: " * named + t.reading.text for f, t in levels.items()
            )
            reading = "\n".join(texts)
        # One result for each kind of trend is enough to draw it.
        drawn = {
            facts_of(each).terms: each for tested in levels.values() for each in tested.results
        }
        return row.name, reading, list(drawn.values())

    def report(self, on_data: list[str]) -> Report:
        sketches = list(map(self._sketch, self.rows))
        table = Report(
            _TITLE, [self.grid()], [*self.notes(), *on_data], self.frame(), self.advice(), sketches
        )
        # Side by side, the forms leave no room for the lags unless they are asked for.
        return table.format(lags=False) if len(self.forms) > 1 else table
