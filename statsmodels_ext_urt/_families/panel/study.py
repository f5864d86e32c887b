"""What a panel test declares, and the steps from that to its result."""

import math
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, partial
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
import pandas as pd
from scipy import stats

from ..._engine.checks import Caution, has_trend
from ..._engine.monte_carlo import check_reps, draw_statistics, entropy_from
from ..._engine.nulls.laws import EmpiricalLaw, Law, NoLaw
from ..._engine.parallel import Workers
from ..._engine.process import RANDOM_WALK, WHITE_NOISE
from ..._engine.terms import NTERMS, TERMS
from ..._errors import DataError, DegenerateDataError
from ..._inputs.options import choice, conflict, flag
from ..._inputs.units import Units, read_units, wide_panels
from ..._numerics.kernel import Kernel
from ..._results.outcome import Later, Outcome
from ..._results.plots import GUIDE, axes, draw_only_data, finish, headline, plain
from ..._results.result import Result, make_result
from ..._typing import Array, Seed, Tail
from .dependence import dependence
from .draws import changes, common_signs
from .units_kernel import UnitsKernel

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_SHORTEST = 8
_METHODS = ("auto", "bootstrap", "simulate", "asymptotic")


class TextbookLaw(Law):
    """The law of many independent units: one of SciPy's."""

    source, detail, is_asymptotic = "asymptotic", "independent units", True

    def __init__(self, frozen: Any, tail: Tail) -> None:
        self.frozen, self.tail = frozen, tail

    def cdf(self, statistics: Array) -> Array:
        return self.frozen.cdf(statistics)

    def sf(self, statistics: Array) -> Array:
        return self.frozen.sf(statistics)

    def quantile(self, probability: float) -> float:
        return float(self.frozen.ppf(probability))


@dataclass(frozen=True)
class PanelTest:
    """Each unit's kernel, and how their outputs combine."""

    title: str
    label: str
    #: The statistic in words.
    name: str
    kind: str
    tail: Tail
    hypotheses: tuple[str, str]
    terms: str
    #: The kernel for a unit of some length; the outputs that are kept, by name.
    kernel: Callable[[int], Kernel]
    kept: Mapping[str, int]
    #: The statistic of each draw, from those outputs by name, each with a row for each unit.
    combine: Callable[[Units, Mapping[str, Array]], Array]
    #: The textbook's law of the statistic, from the sample's outputs; None where it has none.
    textbook: Callable[[Units, Mapping[str, Array]], Any] = lambda units, outputs: None
    demean: bool = False
    #: Whether the statistic itself allows for a common factor. Its textbook law is then simulated.
    has_factor: bool = False
    settings: Mapping[str, str] = field(default_factory=dict)
    cautions: Callable[[Units], list[Caution]] = lambda units: []
    #: Further columns of `details`.
    columns: Callable[[Units, Mapping[str, Array]], Mapping[str, Array]] = lambda units, outputs: {}

    def named(self, draws: Array) -> dict[str, Array]:
        """The kernel's outputs, in a column for each draw, by name."""
        return {name: draws[i :: len(self.kept)] for i, name in enumerate(self.kept)}


class Request(NamedTuple):
    """The arguments that all panel tests share, in the order of their signatures."""

    by: Any
    time: Any
    value: Any
    pvalue: str | None
    reps: int | None
    rng: Seed
    missing: str
    n_jobs: int | None
    progress: bool

    def read(self, data: Any) -> tuple[Hashable, Units]:
        """The variable's name, and its units."""
        drops = choice("missing", self.missing, ("raise", "trim", "drop")) == "drop"
        if len(panels := wide_panels(data, self.by, self.time, self.value)) != 1:
            raise ValueError(f"data has the variables {[*panels]}; name one as value=")
        ((name, wide),) = panels.items()
        return name, read_units(wide, drops)


def evaluate(test: PanelTest, units: Units) -> tuple[Units, UnitsKernel, dict[str, Array]]:
    """The units that can be tested, their kernel and its outputs."""
    build, faults = cache(test.kernel), {}
    for i, nobs in enumerate(units.lengths.tolist()):
        try:
            if nobs < _SHORTEST:
                raise DataError(f"the tests need {_SHORTEST}")
            build(nobs)
        except DataError as error:
            faults[i] = f"is too short, with {nobs} observations ({error})"
    units, demean = units.without(faults), flag("demean", test.demean)
    while True:
        kernels = list(map(build, units.lengths.tolist()))
        kernel = UnitsKernel(
            units.values.shape[1], kernels, units.starts, [*test.kept.values()], demean
        )
        status, outputs = kernel.evaluate(units.values)
        if not status:
            return units, kernel, test.named(np.array(outputs)[:, None])
        fault = "is an exact trend or pattern" + ", or follows the mean of the units" * (
            demean or kernels[0].nseries > 1
        )
        units = units.without({int(outputs[0]): fault}, DegenerateDataError)


def _law(test: PanelTest, units: Units, kernel: Kernel, textbook: Later, request: Request) -> Law:
    if request.pvalue is None:
        return NoLaw(test.tail)
    method = choice("pvalue", request.pvalue, _METHODS)
    if method == "asymptotic" and textbook.value is not None:
        return TextbookLaw(textbook.value, test.tail)
    if method == "asymptotic" and not test.has_factor:
        raise conflict(
            "pvalue='asymptotic'", "an unbalanced panel", "the textbook has no law for one"
        )
    if method in ("auto", "bootstrap"):
        source, sampler = (
            "wild bootstrap of the panel",
            common_signs(units, test.kind, NTERMS[test.terms]),
        )
    else:
        process = RANDOM_WALK if test.kind == "unit root" else WHITE_NOISE
        source, sampler = (
            "simulation of independent units",
            process._sampler(kernel.nobs, kernel.nseries),
        )
    reps = 999 if request.reps is None else check_reps(request.reps, 19)
    workers = Workers.read(request.n_jobs, request.progress)._asdict()
    draws = draw_statistics(
        kernel, sampler, range(kernel.nout), reps, entropy_from(request.rng), **workers
    )
    return EmpiricalLaw(
        test.combine(units, test.named(draws)), test.tail, source, f"{reps:,} draws"
    )


def _draw_units(facts: Outcome, ax: "Axes | None") -> "Figure":
    found, ax = facts.details["statistic"].sort_values(), axes(ax)
    ax.plot(
        found.to_numpy(), np.arange(len(found)), "o" if len(found) < 60 else ".", label="a unit"
    )
    ax.axvline(found.mean(), **GUIDE, label="their mean")
    if len(found) <= 25:
        ax.set_yticks(np.arange(len(found)), list(map(plain, found.index)), fontsize="small")
    return finish(ax, headline(facts), "the unit's own statistic", "rank" * (len(found) > 25))


class PanelResult(Result):
    z: float
    nunits: int
    _drawings = {"series": _draw_units, "data": draw_only_data}  # noqa: RUF012


def result_of(
    words: Mapping[str, Any],
    units: Units,
    statistic: float,
    law: Law,
    details: Mapping[str, Any],
    z: Any,
    cautions: Sequence[Caution],
) -> PanelResult:
    """A result from its figures. `words` holds the fields that say which test it is."""
    order, lengths = np.argsort(units.columns), units.lengths
    data = units.frame.iloc[:, units.columns[order]]
    frame = pd.DataFrame({**details, "nobs": lengths}).iloc[order].set_axis(data.columns)
    pvalue, critical = law.pvalue(statistic), law.critical_values(0)
    span = " to ".join(dict.fromkeys(map(str, (lengths.min(), lengths.max()))))
    settings = {**words["settings"], "Units": f"{len(units)}, of {span} dates"}
    left_out = [f"Units left out: {'; '.join(units.dropped)}."] if units.dropped else []
    left_out += units.notes
    listed = pd.DataFrame(
        [{"statistic": statistic, "pvalue": pvalue, **critical}], [words["statistic_name"]]
    )
    outcome = Outcome.stated(
        **{**words, "settings": settings}, statistic=statistic, pvalue=pvalue, pvalue_span=law.span,
        tail=law.tail, pvalue_method=law.method, critical_values=critical, null_curve=law.curve(),
        lags=int(np.max(details.get("lags", 0))), nobs=int(lengths.sum()),
        length=int(lengths.sum()), details=frame, listed=listed, data=data,
        notes=(*left_out, *(note for note, _ in cautions)), disclosures=tuple(left_out),
        cautions=tuple(each for each in cautions if each.phrase),
        attributes={"z": z, "nunits": len(units)},
    )  # fmt: skip
    return make_result(PanelResult, outcome, (statistic, pvalue))


def _score(statistic: float, textbook: Later) -> float:
    law = textbook.value
    if law is None or law.dist.name == "uniform":
        return math.nan
    return float((statistic - law.mean()) / law.std())


def _omitted_trend(units: Units) -> list[Caution]:
    spans = zip(units.values, units.starts, units.stops, strict=True)
    count = sum(has_trend(y[start:stop]) for y, start, stop in spans)
    # Drifts too slight to show in one unit can be plain in their mean.
    steps, present = changes(units)
    mean = (steps.sum(axis=0) / present.sum(axis=0).clip(1)).cumsum()
    signs = np.sign(steps.sum(axis=1))
    is_common = abs(signs.sum()) > 3 * np.sqrt(len(units)) and abs(mean[-1]) > 2 * np.std(
        np.diff(mean)
    ) * np.sqrt(len(mean))
    note = (
        "The units seem to trend, and the test has no trend among its terms, so "
        'units that are stationary around lines would seem to have unit roots. Use regression="ct".'
    )
    return [Caution(note, "")] * bool(is_common or (count > 1 and 5 * count > len(units)))


def run(test: PanelTest, name: Hashable, units: Units, request: Request) -> PanelResult:
    """Test the variable `name`."""
    units, kernel, outputs = evaluate(test, units)
    statistic = float(test.combine(units, outputs)[0])
    textbook = Later(partial(test.textbook, units, outputs))
    law, cautions = _law(test, units, kernel, textbook, request), test.cautions(units)
    if test.terms != "ct" and not test.demean:
        cautions = _omitted_trend(units) + cautions
    if "independent" in law.method and not test.demean and not test.has_factor:
        try:
            found = dependence(units, test.kind == "unit root").statistic
        except DataError:
            found = 0
        if 2 * stats.norm.sf(abs(found)) <= 0.05:
            note = (
                f"The units move together (CD = {found:.2f}), so this p-value may be far too "
                'small. pvalue="auto" allows for that.'
            )
            cautions.append(Caution(note, ""))
    details = {"statistic": outputs["statistic"][:, 0]}
    details |= {key: each[:, 0] for key, each in test.columns(units, outputs).items()}
    details |= {"lags": outputs["lags"][:, 0].astype(int)} if "lags" in outputs else {}
    terms = TERMS[test.terms] + " for each unit" * (test.terms != "n")
    settings = {
        "Deterministic terms": terms + "; less the cross-section mean" * test.demean,
        **test.settings,
    }
    words = {
        "title": test.title, "label": test.label, "name": name, "statistic_name": test.name,
        "null_kind": test.kind, "hypotheses": test.hypotheses, "settings": settings,
    }  # fmt: skip
    z = Later(partial(_score, statistic, textbook))
    return result_of(words, units, statistic, law, details, z, cautions)
