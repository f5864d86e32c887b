"""One object of each public class, and all that it shows as plain data."""

from functools import partial
from importlib import import_module
from pathlib import Path

import numpy as np
import pandas as pd

import statsmodels_ext_urt as urt

#: What tests add to their results.
_ADDED = (
    "icbest bpidx rho cbar long_run_variance bandwidth initial_condition t_gls t_ols weight "
    "direction coint_t coefficients ar ma sigma fitted_theta llf period rank beta vectors"
)
_COMMON = (
    "statistic pvalue lags nobs critical_values pvalue_method null_hypothesis "
    "alternative_hypothesis name break_index break_date details path"
)
_ONE_SERIES = (
    "adfuller kpss zivot_andrews recursive_adf dfgls ers ng_perron msb robust_msb elliott_muller "
    "harvey_leybourne union_of_rejections phillips_perron perron_rodriguez rescaled_variance xiao "
    "busetti_harvey persistence_change cusum_of_squares"
)


def examples():
    """A function that makes each, by name."""
    draws = np.random.default_rng(0).standard_normal((3, 60))
    y = pd.Series(draws[0].cumsum(), range(1950, 2010), name="y")
    pair = pd.DataFrame({"y": y, "z": 2 * y + draws[1]})
    made = {name: partial(getattr(urt, name), y) for name in _ONE_SERIES.split()}
    study = partial(urt.simulate, nobs=40, reps=30, rng=1)
    for path in sorted(Path(__file__).parent.glob("examples_*.py")):
        made |= import_module(f".{path.stem}", __package__).examples()
    return made | {
        "adfuller-object": partial(urt.adfuller, y, result_object=True),
        "adfuller-stored": partial(urt.adfuller, y, store=True),
        "kpss-object-stored": partial(urt.kpss, y, store=True, result_object=True),
        "dfgls-object": partial(urt.dfgls, y, result_object=True),
        "dfgls-no-pvalue": partial(urt.dfgls, y.to_numpy(), pvalue=None),
        "msb-kernel": partial(urt.msb, y, lrv="kernel", reps=99),
        "coint": partial(urt.coint, pair["y"], pair["z"]),
        "nyblom_harvey": partial(urt.nyblom_harvey, pair, reps=99),
        "noninvertibility": partial(urt.noninvertibility, pair, (1, 0)),
        "seasonal_stability": partial(urt.seasonal_stability, y, 4),
        "varima_coint": partial(urt.varima_coint, pair),
        "Summary": lambda: urt.perron_rodriguez(y).summary(),
        "Report": partial(urt.report, pair.assign(flat=1.0), [urt.adfuller, urt.zivot_andrews]),
        "Report-of-results": lambda: urt.summary_col([urt.adfuller(y), urt.xiao(y)]),
        "CointRank": partial(urt.coint_rank, pair),
        "PersistenceReport": partial(urt.break_or_persistence, y),
        "Process": partial(urt.Process, rho=0.9, ar=[0.3], ma=-0.5, initial="stationary"),
        "Simulation": partial(study, urt.dfgls, process=urt.Process(rho=0.7), regression="ct"),
        "Simulation-judged": lambda: _judged(study(urt.xiao)),
        "Simulation-bootstrap": partial(study, urt.recursive_adf, pvalue="bootstrap"),
        "Simulation-no-pvalue": partial(study, urt.ers, pvalue=None),
        "Simulation-drop-in": partial(study, urt.zivot_andrews),
        "Simulation-drop-in-auto": partial(study, urt.zivot_andrews, pvalue="auto"),
        "Simulation-dated": partial(study, urt.busetti_harvey),
        "Simulation-level": partial(study, urt.robust_msb, known_level=3.0),
        "Simulation-seasons": partial(study, urt.seasonal_stability, period=4, seasons=[1, 2]),
        "Simulation-column": partial(study, urt.noninvertibility, nseries=2, column=1),
        "Simulation-trends": partial(study, urt.nyblom_harvey, n_trends=1, nlags=0),
        "Simulation-fitted": partial(study, urt.varima_coint),
        "DataError": partial(urt.DataError, "too short"),
        "DegenerateDataError": partial(urt.DegenerateDataError, "constant"),
        "MissingValuesError": partial(urt.MissingValuesError, "a gap"),
        "DataWarning": partial(urt.DataWarning, "short"),
    }


def _judged(simulation):
    simulation.rejection_rate()
    return simulation


def _plain(value):
    if isinstance(value, pd.Series):
        value = value.to_frame()
    if isinstance(value, pd.DataFrame):
        return _plain([list(value.index), list(value.columns), value.to_numpy(dtype=object)])
    if isinstance(value, dict):
        return {str(key): _plain(item) for key, item in value.items()}
    if isinstance(value, urt.Result):
        return describe(value)
    if isinstance(value, list | tuple | np.ndarray):
        return [_plain(item) for item in value]
    if type(value).__name__ == "ResultsStore":
        return value.nobs
    return None if pd.isna(value) else f"{value:.7g}" if isinstance(value, float) else str(value)


def describe(item):
    """The figures and words that the object gives through what release 0.1 offered."""
    names, shown = "", {}
    if isinstance(item, urt.Result):
        names, shown = f"{_COMMON} {_ADDED} resstore notes", {"items": list(item)}
    elif isinstance(item, urt.Summary):
        names = "rank vectors results changed finding"
        shown = {"words": " ".join(sorted(item.as_text().replace("=", " ").split()))}
        if hasattr(item, "to_frame"):
            shown["frame"] = item.to_frame()
    elif isinstance(item, urt.Process):
        shown = {"sample": item.sample(5, rng=0)}
    elif isinstance(item, urt.Simulation):
        names = "statistics pvalues process nobs reps"
        shown = {"quantile": [item.quantile(0.3), item.quantile_error(0.3)]}
        if not np.isnan(item.pvalues).all():
            shown["rate"] = [item.rejection_rate(0.1), item.rejection_rate_error(0.1)]
    elif isinstance(item, urt.ARRoot):
        names, shown = "estimate ols bse lags half_life", {"interval": item.conf_int()}
    elif isinstance(item, urt.CointegratingRegression):
        names = "params bse spread"
    elif isinstance(item, urt.VARIMA):
        return item.param_names
    elif isinstance(item, urt.VARIMAResults):
        names = "params bse llf aic ar ma sigma resid order"
    if not isinstance(item, urt.Summary):
        shown["repr"] = repr(item)
    return _plain(shown | {n: getattr(item, n) for n in names.split() if hasattr(item, n)})
