"""Run one test on many stretches of one array: the core of batches, windows and pairs."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from statsmodels.tools.sm_exceptions import InterpolationWarning

from .._engine.declaration import Call, Declaration
from .._engine.monte_carlo import Entropy, entropy_from
from .._engine.parallel import TASK_COST, Workers
from .._engine.plan import Plan, make_plan
from .._errors import DataError, warn
from .._inputs.gate import MISSING, without_missing
from .._inputs.options import choice
from .._numerics.drivers import evaluate_many
from .._numerics.kernel import Kernel
from .._results.outcome import SHORT, VERY_SHORT
from .._typing import Array, Positions
from .block import Block, Scanned, block_of
from .cases import Cases, Group, groups_of


class _Planned(NamedTuple):
    plan: Plan
    group: Group


def _evaluate(kernel: Kernel, data: Array, columns: Positions, starts: Positions) -> Any:
    out, status = np.empty((len(starts), kernel.nout)), np.empty(len(starts), dtype=np.intc)
    # Arrays that came over a network, or out of a record array, may be unaligned.
    data = np.require(data, requirements="A")
    evaluate_many(kernel, data, columns.copy(), starts.copy(), out, status)
    return out, status


def _tasks(cost: float) -> int:
    """Enough tasks to share out; a short job gets smaller ones, so that threads still help."""
    return 1 + int(cost / TASK_COST) if cost > 8 * TASK_COST else min(8, 1 + int(cost / 4e6))


@dataclass(frozen=True)
class Scan:
    """A test with its keywords, ready to run on any cases."""

    call: Call
    #: One seed for all rows, so that each equals a single call with it.
    entropy: Entropy
    workers: Workers

    @classmethod
    def of(cls, declaration: Declaration, keywords: Mapping[str, Any], workers: Workers) -> "Scan":
        """Check the caller's keywords."""
        call = declaration.bind(keywords)
        for name in declaration.single_call_only:
            if keywords.get(name):
                raise ValueError(f"{name}=True needs a single call; a table has no room for it")
        missing = choice("missing", call.missing, MISSING)
        return cls(call._replace(missing=missing), entropy_from(call.rng), workers)

    def run(self, cases: Cases, errors: Mapping[int, str]) -> Scanned:
        """Test each case that is not already in `errors`."""
        rows = np.delete(np.arange(len(cases), dtype=np.intp), list(errors))
        blocks = self._blocks(list(groups_of(cases, rows, rows, self.call.options)), strict=True)
        # The kernels find the cases with missing values, which then get a second round.
        gappy = sorted(row for block in blocks for row in block.gappy.tolist())
        cleaned, refused = self._cleaned(cases, gappy)
        blocks += [Block({**errors, **refused}), *self._blocks(cleaned, strict=False)]
        self._warn(blocks, sum(bool(group.cases.notes) for group in cleaned))
        return Scanned(len(cases), blocks)

    def _cleaned(self, cases: Cases, rows: list[int]) -> tuple[list[Group], dict[int, str]]:
        """What the gate leaves of each of these cases, alone in a group; and what it refuses."""
        groups: list[Group] = []
        refused, first = {}, np.zeros(1, dtype=np.intp)
        for row in rows:
            try:
                alone = Cases.alone(without_missing(cases.sample(row), self.call.missing))
            except DataError as error:
                refused[row] = str(error)
            else:
                groups += groups_of(alone, first, first + row, self.call.options)
        return groups, refused

    def _plan(self, group: Group) -> Plan:
        if isinstance(group.options, ValueError):
            raise group.options
        plan = make_plan(group.options, *group.shape, self.call.pvalue, self.call.reps)
        return plan._replace(method=plan.method._replace(entropy=self.entropy))

    def _blocks(self, groups: Sequence[Group], strict: bool) -> list[Block]:
        planned, failed, refusal = [], [], None
        for group in groups:
            try:
                planned.append(_Planned(self._plan(group), group))
            except ValueError as error:
                failed.append(Block(dict.fromkeys(group.rows.tolist(), str(error))))
                refusal = refusal if isinstance(error, DataError) else error
        # An option that suits no series is the caller's mistake, and not that of the data.
        if strict and refusal and not planned:
            raise refusal
        outputs = zip(planned, self._outputs(planned), strict=True)
        tasks = [(*each, *output, self.workers) for each, output in outputs]
        # Each length may need its own simulated law. Bootstraps spread their own work.
        simulated = sum(each.plan.law is None for each in planned)
        in_turn = simulated < 2 or any(each.plan.resampler for each in planned)
        workers = self.workers._replace(n_jobs=1) if in_turn else self.workers
        cost = 5e8 * (simulated - 1)
        return [*failed, *workers.spread(block_of, tasks, len(tasks), cost, "P-values", True)]

    def _outputs(self, planned: Sequence[_Planned]) -> Iterator[tuple[Array, Any]]:
        """The kernel's outputs and statuses for each group, from one pool of workers."""
        tasks, counts, cost = [], [], 0.0
        for plan, group in planned:
            kernel, cases, members = plan.procedure.kernel, group.cases, group.members
            cost += len(members) * kernel.cost
            count = min(len(members), _tasks(len(members) * kernel.cost))
            parts = np.array_split(members, count) if count > 1 else [members]
            counts.append(len(parts))
            for part in parts:
                # Only the block that the task reads, since a cluster is sent a copy of it.
                columns, starts = cases.columns[part], cases.starts[part]
                top, left = starts.min(), columns.min()
                block = cases.data[top : starts.max() + kernel.nobs, left : columns.max() + 1]
                tasks.append((kernel, block, columns - left, starts - top))
        results = iter(list(self.workers.spread(_evaluate, tasks, len(tasks), cost, "Testing")))
        for count in counts:
            out, status = zip(*(next(results) for _ in range(count)), strict=True)
            yield np.concatenate(out), np.concatenate(status)

    def _warn(self, blocks: Sequence[Block], closed: int) -> None:
        """Say once what the single calls would say, in warnings or notes, many times."""
        if closed:
            warn(f"Gaps were closed in {closed} series, so some lags join distant dates.")
        shortest = min((block.length for block in blocks if len(block.rows)), default=SHORT)
        theirs = str(self.call.pvalue).lower() == "statsmodels"
        if shortest < (SHORT if theirs else VERY_SHORT):
            advice = " statsmodels' p-values can be far off there: use pvalue='auto'." * theirs
            warn(
                f"Small samples: some series have only {shortest} observations, and the test "
                f"has little power.{advice}"
            )
        if any(block.clipped for block in blocks):
            warn(
                "Some test statistics are outside of the range of p-values available in the "
                "look-up table, and their p-values are bounds. pvalue='auto' does not clip them.",
                InterpolationWarning,
            )
