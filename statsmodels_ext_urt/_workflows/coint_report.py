"""Three tests of cointegration in one table, with each series' order and a reading."""

from typing import Any

import numpy as np
import pandas as pd

from .._engine.terms import TERMS
from .._families.cointegration import coint, drift_notes, johansen, phillips_ouliaris
from .._inputs.gate import as_table, read_columns
from .._inputs.options import choice, fraction
from .._results.comparison import Report, estimate_cell
from .._results.result import Result, facts_of
from .._results.tables import Cell, Estimate, Grid, Number, Probability, show_name
from .._typing import Data, Missing, Seed, Terms
from .report import report

_CASES: dict[str, Any] = {"c": "co", "ct": "coli"}


def _reading(orders: dict[str, str], single: list[Result], rank: int, level: float) -> str:
    rejected = sum(result.reject(level) for result in single)
    if stationary := [name for name, order in orders.items() if order == "I(0)"]:
        verb = "is" if len(stationary) == 1 else "are"
        return (
            f"{' and '.join(stationary)} {verb} stationary, so a rejection here is no evidence of "
            "cointegration. Test only series that are I(1)."
        )
    counts = f"Johansen selects rank {rank}, and {rejected} of {len(single)} residual tests reject."
    if rank == len(orders):
        verdict = "Conflict: full rank would make every series stationary."
    elif rank and 2 * rejected >= len(single):
        verdict = f"Cointegrated, with {rank} relation{'s' * (rank > 1)}."
    else:
        verdict = "Mixed evidence." if rank or rejected else "No evidence of cointegration."
    unclear = [name for name, order in orders.items() if order != "I(1)"]
    return f"{verdict} {counts}" + f" Not clearly I(1): {', '.join(unclear)}." * bool(unclear)


def coint_report(
    data: Data,
    *,
    trend: Terms = "c",
    level: float = 0.05,
    missing: Missing = "trim",
    time: Any = None,
    rng: Seed = None,
) -> Report:
    """Ask in three ways whether some series are cointegrated, and say what the tests find.

    `coint` and `phillips_ouliaris` run with each series in turn as the dependent one, and
    `johansen` for each rank, all with ``pvalue="auto"``.

    Parameters
    ----------
    data : DataFrame, array_like, or dict of Series
        Two or more series.
    trend : {"c", "ct"}, default "c"
        Whether the relations have a trend. Johansen's cases are "co" and "coli".
    level : float, default 0.05
        The level of the reading.
    missing : {"trim", "drop", "raise"}, default "trim"
        "trim" keeps the stretch on which all series are observed; "drop" also closes gaps.
    time : label or list of labels, optional
        As for `batch`.
    rng : int or numpy.random.Generator, optional
        The seed of Johansen's bootstrap.

    Returns
    -------
    Report
        ``to_frame()`` is indexed by ``test`` and ``case``, the dependent series or the rank.

    References
    ----------
    Engle, R. F. and Granger, C. W. J. (1987). Co-integration and error correction: representation,
    estimation, and testing. Econometrica 55, 251-276.

    Examples
    --------
    >>> table = urt.coint_report(urt.Process(rho=0.5, beta=2).sample(300, rng=0))
    >>> table.to_frame()["reading"].iloc[0][:30]
    'Cointegrated, with 1 relation.'
    """
    level, terms = fraction("level", level), choice("trend", trend, _CASES)
    table, notes = as_table(data, "data", missing, time)
    sample = read_columns(table, missing, "data")
    frame = pd.DataFrame(sample.values.T, sample.labels, list(sample.columns or ()))
    ranks = johansen(frame, deterministic=_CASES[terms], level=level, rng=rng)
    each = report(frame, regression=["c", "ct"], differences=1, level=level)
    names = list(map(show_name, frame.columns))
    orders = dict(zip(names, each.to_frame()["order"].iloc[::3], strict=True))
    body: list[list[Cell]] = []
    single: list[Result] = []
    records: dict[tuple[str, Any], tuple[Any, ...]] = {}
    for i, name in enumerate(names):
        pair = frame.iloc[:, i], frame.iloc[:, np.arange(len(names)) != i]
        both = [coint(*pair, trend, pvalue="auto"), phillips_ouliaris(*pair, trend)]
        single += both
        body.append(
            [
                name,
                orders[name].split()[0],
                *(cell for r in both for cell in (estimate_cell(r), r.lags)),
            ]
        )
        records |= {
            (facts_of(r).label, name): (r.statistic, r.pvalue, r.lags, orders[name]) for r in both
        }
    span, by_rank = facts_of(ranks).pvalue_span, list[list[Cell]]()
    for rank, row in ranks.details.iterrows():
        cells = (
            Estimate(row[s], Probability(row[f"{s}_pvalue"], span)) for s in ("trace", "maxeig")
        )
        by_rank.append([str(rank), Number(row["eigenvalue"]), *cells, ranks.lags])
        records["Johansen", rank] = row["trace"], row["trace_pvalue"], ranks.lags, None
    grids = [
        Grid(
            "lccrcr",
            [["Dependent", "Order", "Engle-Granger", "lags", "Phillips-Ouliaris", "lags"]],
            body,
            {3: "lags", 5: "lags"},
        ),
        Grid(
            "lrccr",
            [["Rank", "Eigenvalue", "Trace", "Maximum", "lags"]],
            by_rank,
            {4: "lags"},
            title="Johansen",
        ),
    ]
    reading = _reading(orders, single, ranks.selected_rank or 0, level)
    index = pd.MultiIndex.from_tuples(records, names=["test", "case"])
    figures = pd.DataFrame(list(records.values()), index, ["statistic", "pvalue", "lags", "order"])
    legend = (
        f"Null: no cointegration, or for Johansen that rank. Terms: {TERMS[terms]}; for "
        f"Johansen, {facts_of(ranks).terms}. Lags: AIC, and "
        "a Bartlett bandwidth for Phillips-Ouliaris Zt. P-values allow for the sample's length; "
        f"Johansen's are bootstrapped. Orders by ADF, recursive ADF and KPSS. T = {sample.nobs}."
    )
    drift = drift_notes(sample) if terms == "c" else []
    advice = [*facts_of(ranks).advice, *(f"The residual tests: {note}" for note in drift)]
    on_data = dict.fromkeys([*notes, *sample.notes, *facts_of(ranks).disclosures])
    return Report(
        "Cointegration tests", grids, [legend, *on_data], figures.assign(reading=reading),
        advice, each._sketches, f"At the {100 * level:g}% level: {reading}",
    )  # fmt: skip
