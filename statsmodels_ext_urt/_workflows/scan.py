"""Run one test on many stretches of one array: the core of batches, windows and pairs."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd
from statsmodels.tools.sm_exceptions import InterpolationWarning

from .._api.registry import Arguments, Declaration, Plan
from .._errors import DataError, warn
from .._inputs.gate import MISSING, without_missing
from .._inputs.options import choice
from .._inputs.sample import Sample
from .._kernels.base import Kernel
from .._kernels.drivers import evaluate_many
from .._kernels.status import Status
from .._nulls.bootstrap import bootstrap_cost, bootstrap_pvalue
from .._nulls.engine import entropy_from
from .._nulls.parallel import TASK_COST, check_jobs, spread
from .._nulls.published import KPSSTableLaw
from .._nulls.select import group_by_law, null_law
from .._procedures.base import Procedure
from .._results.outcome import SHORT, VERY_SHORT
from .._typing import Array, Positions


@dataclass(frozen=True)
class Cases:
    """Case i is ``data[starts[i]:stops[i], columns[i]]``, and `index` labels the rows of `data`."""

    data: Array
    index: pd.Index
    columns: Positions
    starts: Positions
    stops: Positions
    #: The caller's name for each column of `data`.
    names: Any
    #: What to call a case in a message.
    argument: str = "x"
    #: What the gate said of these data.
    notes: tuple[str, ...] = ()

    def __len__(self) -> int:
        return len(self.starts)

    def sample(self, i: int, multivariate: bool) -> Sample:
        """A case as a single call would see it."""
        rows, columns = slice(self.starts[i], self.stops[i]), self.columns[i]
        values = np.ascontiguousarray(self.data[rows, columns].T)
        if not multivariate:
            return Sample(values[0], self.index[rows], None, self.argument, self.notes)
        names = tuple(self.names[c] for c in columns)
        return Sample(values, self.index[rows], None, self.argument, self.notes, names)


def _evaluate(kernel: Kernel, data: Array, columns: Positions, starts: Positions) -> Any:
    out, status = np.empty((len(starts), kernel.nout)), np.empty(len(starts), dtype=np.intc)
    # Arrays that came over a network, or out of a record array, may be unaligned.
    data = np.require(data, requirements="A")
    evaluate_many(kernel, data, columns.copy(), starts.copy(), out, status)
    return out, status


class Scan:
    """The results of a test on each case, gathered in arrays."""

    def __init__(
        self, declaration: Declaration, arguments: Arguments, n_jobs: Any, progress: bool
    ) -> None:
        for name in ("store", "regresults"):
            if arguments.get(name):
                raise ValueError(f"{name}=True needs a single call; a table has no room for it")
        self.declaration = declaration
        self.missing = choice("missing", arguments["missing"], MISSING)
        # One seed for all rows, so that each equals a single call with it.
        self.entropy = entropy_from(arguments["rng"])
        self.arguments = {**arguments, "rng": None}
        self.n_jobs, self.progress = check_jobs(n_jobs), progress
        self.multivariate = declaration.procedure.multivariate
        #: Each procedure that judged some rows, for those who need a finer law.
        self.judged: list[tuple[Procedure, Positions]] = []
        self.clipped = False

    def run(self, cases: Cases, errors: dict[int, str]) -> None:
        """Test each case that is not already in `errors`."""
        count = len(cases)
        self.errors = errors
        self.extra: dict[str, Any] = {}
        names = ("statistic", "pvalue", "floor", "length", "lags", "nobs", "break_index")
        self.figures = {name: np.full(count, np.nan) for name in names}
        self.dates, self.is_dated = np.full(count, None), False
        wanted = np.ones(count, dtype=bool)
        wanted[list(errors)] = False
        # The kernels find the cases with missing values, which then get a second round.
        self.gappy: list[int] = []
        self._run_groups(list(self._groups(cases, np.flatnonzero(wanted))), strict=True)
        cleaned = list(self._gappy_groups(cases, sorted(self.gappy)))
        self._run_groups(cleaned, strict=False)
        self._warn(cleaned)

    def _warn(self, groups: list[tuple[Any, ...]]) -> None:
        """Say once what the single calls would say, in warnings or notes, many times."""
        if closed := sum(bool(cases.notes) for _, cases, *_ in groups):
            warn(f"Gaps were closed in {closed} series, so some lags join distant dates.")
        tested = ~np.isnan(self.figures["statistic"])
        shortest = int(self.figures["length"][tested].min(initial=SHORT))
        theirs = str(self.arguments["pvalue"]).lower() == "statsmodels"
        if shortest < (SHORT if theirs else VERY_SHORT):
            advice = " statsmodels' p-values can be far off there: use pvalue='auto'." * theirs
            warn(
                f"Small samples: some series have only {shortest} observations, and the test "
                f"has little power.{advice}"
            )
        if self.clipped:
            warn(
                "Some test statistics are outside of the range of p-values available in the "
                "look-up table, and their p-values are bounds. pvalue='auto' does not clip them.",
                InterpolationWarning,
            )

    def _groups(self, cases: Cases, which: Positions) -> Iterator[tuple[Any, ...]]:
        """Cases that share a length, and any options that are read from their index."""
        lengths = (cases.stops - cases.starts)[which]
        order = np.argsort(lengths, kind="stable")
        for members in np.split(which[order], np.flatnonzero(np.diff(lengths[order])) + 1):
            for arguments, chosen in self._by_arguments(cases, members):
                yield arguments, cases, chosen, chosen

    def _by_arguments(self, cases: Cases, members: Positions) -> list[tuple[Any, Positions]]:
        adapt = self.declaration.adapt
        if adapt is None or not len(members):
            return [(self.arguments, members)] if len(members) else []
        by_start: dict[int, str] = {}
        adapted: dict[str, Any] = {}
        chosen = defaultdict(list)
        for i, start in zip(members.tolist(), cases.starts[members].tolist(), strict=True):
            if start not in by_start:
                try:
                    arguments: Any = adapt(cases.sample(i, self.multivariate), self.arguments)
                except ValueError as error:
                    arguments = error
                key = by_start[start] = "" if arguments is self.arguments else repr(arguments)
                adapted[key] = arguments
            chosen[by_start[start]].append(i)
        return [(adapted[key], np.array(rows, dtype=np.intp)) for key, rows in chosen.items()]

    def _gappy_groups(self, cases: Cases, which: list[int]) -> Iterator[tuple[Any, ...]]:
        """Cases with missing values go through the gate, and what is left of each stands alone."""
        first = np.zeros(1, dtype=np.intp)
        for i in which:
            try:
                sample = without_missing(cases.sample(i, self.multivariate), self.missing)
            except DataError as error:
                self.errors[i] = str(error)
                continue
            columns = np.arange(sample.nseries, dtype=np.intp)[None]
            names = [cases.names[column] for column in cases.columns[i]]
            data = np.atleast_2d(sample.values).T
            alone = Cases(
                data,
                sample.labels,
                columns,
                first,
                first + sample.nobs,
                names,
                cases.argument,
                sample.notes,
            )
            for arguments, chosen in self._by_arguments(alone, first):
                yield arguments, alone, chosen, first + i

    def _run_groups(self, groups: list[tuple[Any, ...]], strict: bool) -> None:
        ready, refusal = [], None
        for arguments, cases, members, rows in groups:
            nobs = int(cases.stops[members[0]] - cases.starts[members[0]])
            try:
                if isinstance(arguments, ValueError):
                    raise arguments
                plan = self.declaration.plan(nobs, cases.columns.shape[1], arguments)
            except ValueError as error:
                self._fail(rows, str(error))
                refusal = refusal if isinstance(error, DataError) else error
            else:
                plan = plan._replace(method=replace(plan.method, entropy=self.entropy))
                ready.append((plan, cases, members, rows))
        # An option that suits no series is the caller's mistake, and not that of the data.
        if strict and refusal and not ready:
            raise refusal
        outputs = self._evaluate_groups(ready)
        simulated = sum(plan.law is None for plan, *_ in ready)
        tasks = [(*group, *output) for group, output in zip(ready, outputs, strict=True)]
        # Each length may need its own simulated law. Bootstraps spread their own work.
        own = simulated < 2 or str(self.arguments["pvalue"]).lower() == "bootstrap"
        n_jobs = 1 if own else self.n_jobs
        for _ in self._spread(self._record, tasks, 5e8 * (simulated - 1), "P-values", n_jobs, True):
            pass

    def _spread(
        self,
        function: Callable[..., Any],
        tasks: list[Any],
        cost: float,
        label: str,
        n_jobs: Any,
        shared: bool = False,
    ) -> Iterator[Any]:
        return spread(
            function, tasks, count=len(tasks), cost=cost, n_jobs=n_jobs,
            progress=self.progress, label=label, shared=shared,
        )  # fmt: skip

    def _evaluate_groups(self, ready: list[tuple[Any, ...]]) -> Iterator[tuple[Array, Any]]:
        """The kernel's outputs and statuses for each group, from one pool of workers."""
        tasks, counts, cost = [], [], 0.0
        for plan, cases, members, _ in ready:
            kernel = plan.procedure.kernel
            cost += len(members) * kernel.cost
            parts = np.array_split(members, min(len(members), _tasks(len(members) * kernel.cost)))
            counts.append(len(parts))
            for part in parts:
                # Only the block that the task reads, since a cluster is sent a copy of it.
                columns, starts = cases.columns[part], cases.starts[part]
                top, left = starts.min(), columns.min()
                block = cases.data[top : starts.max() + kernel.nobs, left : columns.max() + 1]
                tasks.append((kernel, block, columns - left, starts - top))
        results = iter(list(self._spread(_evaluate, tasks, cost, "Testing", self.n_jobs)))
        for count in counts:
            out, status = zip(*(next(results) for _ in range(count)), strict=True)
            yield np.concatenate(out), np.concatenate(status)

    def _fail(self, rows: Positions, reason: str) -> None:
        self.errors.update(dict.fromkeys(rows.tolist(), reason))

    def _record(
        self, plan: Plan, cases: Cases, members: Positions, rows: Positions, out: Array, status: Any
    ) -> None:
        procedure, figures = plan.procedure, self.figures
        good = (status == 0) & np.isfinite(out[:, procedure.position])
        self.gappy.extend(rows[status == Status.NOT_FINITE].tolist())
        for i in np.flatnonzero(~good & (status != Status.NOT_FINITE)):
            sample = cases.sample(members[i], self.multivariate)
            self.errors[rows[i]] = str(procedure.explain(status[i], out[i], sample))
        if not good.all():
            members, rows, out = members[good], rows[good], out[good]
        if not len(rows):
            return
        figures["length"][rows] = procedure.nobs
        figures["statistic"][rows] = out[:, procedure.position]
        figures["lags"][rows] = 0
        for name in ("lags", "break_index"):
            if (position := procedure.output(name)) is not None:
                figures[name][rows] = out[:, position]
        for name, values in procedure.table_columns(out).items():
            if name not in self.extra:
                # setdefault, since another thread may be making the same column.
                blank = np.nan if isinstance(values, np.ndarray) else None
                self.extra.setdefault(name, np.full(len(self.dates), blank))
            self.extra[name][rows] = values
        lags: Any = figures["lags"][rows]
        figures["nobs"][rows] = procedure.lag_rule.rows(procedure.nobs, lags)
        if procedure.output("break_index") is not None:
            self._record_dates(cases, members, rows)
        if plan.method.name == "bootstrap":
            self._bootstrap(plan, cases, members, rows)
        else:
            self._look_up(plan, rows, out)

    def _record_dates(self, cases: Cases, members: Positions, rows: Positions) -> None:
        self.is_dated = True
        places = cases.starts[members] + self.figures["break_index"][rows]
        known = ~np.isnan(places)
        self.dates[rows[known]] = cases.index[places[known].astype(np.intp)].astype(object)

    def _look_up(self, plan: Plan, rows: Positions, out: Array) -> None:
        procedure = plan.procedure
        statistics = out[:, procedure.position]
        conditions = out[:, [procedure.names.index(name) for name in procedure.conditioned_on]].T
        for group, judged in group_by_law(procedure, statistics, conditions):
            try:
                law = null_law(judged, procedure.statistic, plan.method)
            except DataError as error:
                self._fail(rows[group], str(error))
                continue
            self.figures["pvalue"][rows[group]] = law.pvalues(statistics[group])
            self.figures["floor"][rows[group]] = law.span[0]
            if (
                isinstance(law, KPSSTableLaw)
                and np.isin(self.figures["pvalue"][rows], law.span).any()
            ):
                self.clipped = True
            if plan.method.name in ("auto", "simulate"):
                self.judged.append((judged, rows[group]))

    def _bootstrap(self, plan: Plan, cases: Cases, members: Positions, rows: Positions) -> None:
        tasks = [
            (
                plan.procedure,
                plan.method,
                cases.data[cases.starts[i] : cases.stops[i], cases.columns[i, 0]],
            )
            for i in members
        ]
        cost = len(tasks) * bootstrap_cost(plan.procedure, plan.method)
        results = self._spread(bootstrap_pvalue, tasks, cost, "Bootstrapping", self.n_jobs)
        for result, row in zip(results, rows.tolist(), strict=True):
            if isinstance(result, str):
                self.errors[row] = result
            else:
                self.figures["pvalue"][row], self.figures["floor"][row], _ = result

    def frame(self, index: pd.Index) -> pd.DataFrame:
        """A row for each case."""
        failed = list(self.errors)
        for values in (*self.figures.values(), *self.extra.values()):
            values[failed] = np.nan
        columns: dict[str, Any] = {name: self.figures[name] for name in ("statistic", "pvalue")}
        for name in ("lags", "nobs", *["break_index"] * self.is_dated):
            values = self.figures[name]
            absent = np.isnan(values)
            columns[name] = pd.arrays.IntegerArray(np.where(absent, 0, values).astype("i8"), absent)
        if self.is_dated:
            self.dates[failed] = None
            columns["break_date"] = pd.array(self.dates)
        columns |= self.extra
        reasons = np.full(len(index), None)
        reasons[failed] = list(self.errors.values())
        frame = pd.DataFrame({**columns, "error": pd.Series(reasons, dtype=object)}, copy=False)
        frame.index = index
        return frame


def _tasks(cost: float) -> int:
    """Enough tasks to share out; a short job gets smaller ones, so that threads still help."""
    return 1 + int(cost / TASK_COST) if cost > 8 * TASK_COST else min(8, 1 + int(cost / 4e6))
