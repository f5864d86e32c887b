"""Open the pickles of release 0.1, which name private modules that have since moved or gone.

An import hook stands in for those modules. Each old state is turned into today's, so that no other
module need know of it.
"""

import sys
from collections.abc import Callable
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

from ._engine.process import Process
from ._errors import DataError
from ._families.persistence import PersistenceReport
from ._families.varima import CointRank
from ._families.varima.joint import JointProcess
from ._families.varima.model.varma import Varma
from ._results import result
from ._results.comparison import Report
from ._results.tables import Summary
from ._storage import packed
from ._workflows.simulate import Simulation

_GONE = tuple(
    f"{__package__}.{name}."
    for name in (
        "_api", "_kernels", "_nulls", "_procedures", "_results.render", "_workflows.comparison",
        "_workflows.break_or_persistence", "_workflows.simulation",
    )
)  # fmt: skip
#: The public test behind each class of procedure.
_TESTS = {
    "ADF": "adfuller", "KPSS": "kpss", "EngleGranger": "coint", "ZivotAndrews": "zivot_andrews",
    "RecursiveADF": "recursive_adf", "DFGLS": "dfgls", "PointOptimal": "ers", "MSB": "msb",
    "NgPerron": "ng_perron", "RobustMSB": "robust_msb", "ElliottMuller": "elliott_muller",
    "HarveyLeybourne": "harvey_leybourne", "UnionOfRejections": "union_of_rejections",
    "PhillipsPerron": "phillips_perron", "PerronRodriguez": "perron_rodriguez", "Xiao": "xiao",
    "RescaledVariance": "rescaled_variance", "BusettiHarvey": "busetti_harvey",
    "PersistenceChange": "persistence_change", "CusumOfSquares": "cusum_of_squares",
    "NyblomHarvey": "nyblom_harvey", "Noninvertibility": "noninvertibility",
    "SeasonalStability": "seasonal_stability", "VarimaCoint": "varima_coint",
}  # fmt: skip


class _Remains:
    """Any old private object: just the arguments and the attributes that it was stored with."""

    arguments: tuple[Any, ...]

    def __new__(cls, *arguments: Any) -> Any:
        remains = super().__new__(cls)
        remains.arguments = arguments
        return remains


def _upgraded(new: type[Any], upgrade: Callable[[dict[str, Any]], dict[str, Any]]) -> type:
    """A class whose objects turn into `new` ones when they get their state."""

    def setstate(self: Any, old: dict[str, Any]) -> None:
        self.__class__ = new
        self.__setstate__(packed(**upgrade(old)))

    return type(new.__name__, (), {"__setstate__": setstate})


def _table(old: dict[str, Any]) -> dict[str, Any]:
    state = {name.lstrip("_"): value for name, value in old.items()}
    grids = [(grid.align, grid.head, grid.body) for grid in state["grids"]]
    notes = [(text,) for text in state["notes"]]
    new = {"grids": grids, "notes": notes, "style": (), "advice": (), "closing": ""}
    return state | new | ({"sketches": ()} if "frame" in state else {})


def _simulation(old: dict[str, Any]) -> dict[str, Any]:
    (kind, nobs, options), method = old["_procedure"].arguments, old["_method"]
    keywords = {name: value for name, value in options.items() if name not in ("capped", "nseries")}
    if keywords.get("seasons") is not None:
        keywords["seasons"] = keywords["seasons"].arguments[0]
    if keywords.get("column") is not None:
        keywords["column"] = keywords["column"][1]
    return {
        "test": _TESTS[kind.__name__],
        "keywords": keywords | {"pvalue": method.name, "reps": method.reps},
        "shape": (nobs, options.get("nseries", 1)),
        "process": old["process"],
        "entropies": (old["_entropy"], method.entropy),
        "workers": (old["_workers"]["n_jobs"], old["_workers"]["progress"]),
        "draws": [old["statistics"], *old["_conditions"]],
        "judged": old.get("_judged"),
    }


def _result(like: str, items: tuple[Any, ...], old: dict[str, Any]) -> result.Result:
    fields = {name: old.get(name) for name in result.Outcome.FIELDS} | {"attributes": old["extras"]}
    fields |= {"labels": {}, "conclusion": "", "cautions": (), "tables": {}, "disclosures": ()}
    is_known = old["settings"].get("Break date") in ("given", "known")
    # The null of the one test with this setting has the break, so a rejection says nothing of it.
    is_found = old["pvalue"] <= 0.05 and "Break in" not in old["settings"]
    fields["break_supported"] = is_known or is_found
    regimes = old["regimes"]
    dated = (old["break_index"], old["break_date"], *regimes[:1], *regimes[-1:])
    fields["breaks"] = [dated] if regimes else []
    kinds = (kind for kind in result.KINDS.values() if kind._declared >= set(old["extras"]))
    kind = min(kinds, key=lambda kind: len(kind._declared))
    their_class = None if like == "TupleResult" else like
    state = packed(kind=kind.__name__, like=their_class, items=items, fields=fields)
    return result.Result._restore(state)


_KEPT = {
    "Process": _upgraded(Process, dict),
    "Simulation": _upgraded(Simulation, _simulation),
    "SplitPairError": DataError,
    **{cls.__name__: cls for cls in (JointProcess, Varma)},
    **{c.__name__: _upgraded(c, _table) for c in (Summary, Report, CointRank, PersistenceReport)},
}


def _old_name(name: str) -> Any:
    if name.startswith("__"):
        raise AttributeError(name)
    return _KEPT.get(name) or type(name, (_Remains,), {})


class _OldModules:
    """The finder and the loader of the modules that are gone."""

    def find_spec(self, name: str, *_: Any) -> ModuleSpec | None:
        loader: Any = self
        return ModuleSpec(name, loader, is_package=True) if f"{name}.".startswith(_GONE) else None

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        vars(module)["__getattr__"] = _old_name


sys.meta_path.append(_OldModules())
vars(result)["_restore"] = _result
