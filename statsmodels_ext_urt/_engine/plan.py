"""Resolve all that a call can before it looks at the values."""

from typing import Any, NamedTuple

from .._inputs.options import choice, conflict
from .._inputs.sample import Sample
from .._typing import Seed
from .contract import Options, Resampler
from .monte_carlo import DEFAULT_ENTROPY, check_reps, entropy_from
from .nulls.laws import Law
from .nulls.robust import robust_bootstrap
from .nulls.select import Method, ready_law
from .nulls.wild import wild_bootstrap
from .procedure import Procedure, declare, remembering

_METHODS = ("auto", "simulate", "bootstrap", "robust", "asymptotic")
#: The bootstraps that the engine builds from the kind of a test's null.
_BOOTSTRAPS: dict[str, Resampler] = {"bootstrap": wild_bootstrap, "robust": robust_bootstrap}
#: With fewer draws no p-value reaches 5%.
_FEWEST_REPS = 19


class Plan(NamedTuple):
    """A procedure, and the way to its p-value."""

    procedure: Procedure
    method: Method
    #: The null law, if it depends on neither the data nor a simulation.
    law: Law | None = None
    #: Set if the law is a bootstrap of each sample.
    resampler: Resampler | None = None

    def __reduce__(self) -> tuple[Any, ...]:
        return plan_of, (self.procedure, self.method)


def refusal(procedure: Procedure, name: str) -> tuple[str, str] | None:
    """What rules out a choice of ``pvalue=``, and why; None if nothing does."""
    null, nseries = procedure.null, procedure.kernel.nseries
    if name in null.refused:
        return null.refused[name]
    # Of several series, only the null of unrelated unit roots is a model of each by itself.
    if name in _BOOTSTRAPS and nseries > 1 and (name, null.kind) != ("robust", "unit root"):
        return f"{nseries} series", "it is for one series. Use pvalue='simulate'."
    return null.refused.get("bootstrap") if name == "robust" else None


def plan_of(procedure: Procedure, method: Method) -> Plan:
    """The plan for a method that the procedure offers."""
    null, name = procedure.null, method.name or ""
    if name in null.bootstraps:
        return Plan(procedure, method, resampler=null.bootstraps[name])
    if refused := refusal(procedure, name):
        raise conflict(f"pvalue={name!r}", *refused)
    if name in _BOOTSTRAPS:
        return Plan(procedure, method, resampler=_BOOTSTRAPS[name])
    law = None if null.given else ready_law(procedure, procedure.statistic, method)
    return Plan(procedure, method, law)


@remembering
def _plan(options: Options, nobs: int, nseries: int, pvalue: object, reps: object) -> Plan:
    procedure = declare(options, nobs, nseries)
    offered = dict.fromkeys([*procedure.null.laws, *procedure.null.bootstraps, *_METHODS])
    name = None if pvalue is None else choice("pvalue", pvalue, offered)
    draws = None if reps is None else check_reps(reps, _FEWEST_REPS)
    return plan_of(procedure, Method(name, draws, DEFAULT_ENTROPY))


def make_plan(
    options: Options, nobs: int, nseries: int, pvalue: object, reps: object, rng: Seed = None
) -> Plan:
    """Resolve the arguments of a call for data of this shape."""
    plan: Plan = _plan(options, nobs, nseries, pvalue, reps)
    if rng is None:
        return plan
    return plan._replace(method=plan.method._replace(entropy=entropy_from(rng)))


def depends_on_labels(options: Options) -> bool:
    """Whether `for_sample` can change the options."""
    return getattr(options, "reads_labels", hasattr(options, "for_sample"))


def for_sample(options: Any, sample: Sample) -> Options:
    """The options, with those resolved that are read from the sample's labels."""
    return options.for_sample(sample) if hasattr(options, "for_sample") else options
