"""Tell a change in persistence from one break in the trend."""

import pandas as pd

from ..._engine.docstrings import documented
from ..._engine.terms import TERMS
from ..._inputs.gate import read_series
from ..._inputs.options import choice, fraction
from ..._inputs.sample import Sample
from ..._results.call import evaluate, usual_result
from ..._results.comparison import Report, estimate_cell, figures
from ..._results.outcome import SHORT
from ..._results.result import Result, facts_of
from ..._results.tables import Cell, Grid, show_name
from ..._storage import public
from ..._typing import Data, Missing, Polynomial, Shift
from ..stationarity import BusettiHarvey
from .persistence_change import PersistenceChange
from .split import ChangeResult, Split

_ON_SERIES, _ON_RESIDUALS, _WITH_BREAK = "Ratio", "Ratio, break removed", "KPSS with a break"
_SHIFTS: dict[Polynomial, Shift] = {"c": "level", "ct": "both", "ctt": "both"}


@public
class PersistenceReport(Report):
    """The finding of `break_or_persistence`, and the table of the tests behind it.

    Attributes
    ----------
    changed : bool
        Whether the rule reports a change in persistence.
    finding : str
        What the tests show together, in words.
    results : dict of Result
        The tests, keyed by the table's rows.

    Examples
    --------
    >>> y = urt.Process(rho=0).sample(200, rng=0)
    >>> list(urt.break_or_persistence(y).results)
    ['Ratio', 'Ratio, break removed', 'KPSS with a break']
    """

    def __init__(
        self,
        results: dict[str, Result],
        level: float,
        grid: range,
        notes: list[str],
        advice: list[str],
    ) -> None:
        self._results = results
        ratio = results[_ON_SERIES]
        self._changed = ratio.reject(level) and results[_ON_RESIDUALS].reject(level)
        self._finding = self._find(level, grid)
        body: list[list[Cell]] = []
        records = []
        for heading, result in results.items():
            direction = getattr(result, "direction", None)
            date = facts_of(result).breaks[0].ends
            body.append([heading, estimate_cell(result), result.lags, date, direction or ""])
            records.append({**figures(result, True), "direction": direction})
        title = "Break or change in persistence"
        super().__init__(
            title if ratio.name is None else f"{title}: {show_name(ratio.name)}",
            [Grid("lcrrl", [["", "Statistic", "Lags", "Date", "Direction"]], body, {2: "lags"})],
            notes,
            pd.DataFrame(records, list(results)),
            advice,
            [(show_name(ratio.name or "x"), self.finding, [ratio, results[_WITH_BREAK]])],
            f"Finding at the {100 * level:g}% level. {self.finding}",
        )

    @property
    def results(self) -> dict[str, Result]:
        return self._results

    @property
    def changed(self) -> bool:
        return self._changed

    @property
    def finding(self) -> str:
        return self._finding

    def _find(self, level: float, grid: range) -> str:
        ratio, adjusted, broken = map(facts_of, self._results.values())
        if not self._results[_ON_SERIES].reject(level):
            return (
                "No evidence of a change in persistence: the ratio test does not reject. That "
                "does not say whether the series is I(0) or I(1)."
            )
        removed = f"a break in {broken.settings['Break in']} after {broken.breaks[0].ends}"
        if not self.changed:
            return (
                f"One break could explain it: the ratio test rejects, but not once {removed} is "
                "removed. That does not show that there is a break, or rule out a change in "
                "persistence or a unit root throughout."
            )
        direction, date = ratio.attributes["direction"], ratio.breaks[0]
        if direction != adjusted.attributes["direction"]:
            change = "of unclear direction"
        elif date.position in (grid[0], grid[-1]):
            change = f"from {direction}, at an unclear date"
        else:
            change = f"from {direction}, dated after {date.ends}"
        return (
            f"Evidence of a change in persistence {change}: the ratio test rejects even once "
            f"{removed} is removed. Two or more breaks would look the same."
        )


@documented
def break_or_persistence(
    x: Data,
    regression: Polynomial = "c",
    *,
    level: float = 0.05,
    trim: float = 0.2,
    missing: Missing = "raise",
) -> PersistenceReport:
    """Ask whether a series changed its persistence, or may only have shifted once.

    A change is reported only if the studentised `persistence_change` test rejects both on the
    series and on its residuals from the best-fitting break. The rule rests on simulation, not on
    theory, and two breaks defeat it.

    Parameters
    ----------
    {x}
    regression : {"c", "ct", "ctt"}, default "c"
        A constant whose level may break, or a linear or quadratic trend whose level and slope may.
    level : float, default 0.05
        The level of both ratio tests.
    trim : float, default 0.2
        Their trimming. The break is sought with the trimming of `busetti_harvey`, 0.1.
    missing : {"raise", "trim", "drop"}, default "raise"
        "trim" leaves out missing values at the ends; "drop" also closes gaps, and says so.

    Returns
    -------
    PersistenceReport
        A `Report` that also has ``changed``, ``finding`` and ``results``.

    References
    ----------
    Afonso Rodríguez, J. A. (2010). Cambios en persistencia o cambio estructural en las series de
    comercio internacional de Canarias. Working paper DT-E-2010-01.

    Examples
    --------
    >>> from statsmodels.datasets import nile
    >>> flow = nile.load_pandas().data["volume"].set_axis(range(1871, 1971))
    >>> report = urt.break_or_persistence(flow)
    >>> report.changed, report.finding.split(":")[0]
    (False, 'One break could explain it')
    """
    level = fraction("level", level)
    terms = choice("regression", regression, _SHIFTS)
    sample = read_series(x, missing)
    change = PersistenceChange(terms, 0, "either", "mean", trim)
    ratio = evaluate(change, sample, "auto")
    search = BusettiHarvey(terms, "auto", _SHIFTS[terms], "kpss", "ssr", 0.1, None, None)
    broken = evaluate(search, sample, "auto")
    residuals = Sample(broken.residuals(), sample.index, sample.name, "x without its break")
    results = {
        _ON_SERIES: usual_result(ChangeResult, ratio),
        _ON_RESIDUALS: usual_result(ChangeResult, evaluate(change, residuals, "auto")),
        _WITH_BREAK: usual_result(Result, broken),
    }
    notes = [
        f"Terms: {TERMS[terms]}. "
        f"Observations: {sample.nobs}. A date is the last of the old regime; a ratio's date and "
        "direction mean nothing unless it rejects.",
        "The ratios are studentised means over the dates, in either direction; their null is "
        "stationarity throughout. The second keeps the critical values of the first. KPSS dates "
        "the break, and has no part in the finding. The rule rests on simulation.",
        *ratio.disclosures,
        *[ratio.short_sample_note] * (sample.nobs < SHORT),
    ]
    advice = [note for note, _ in ratio.cautions if note]
    return PersistenceReport(
        results, level, Split.read(sample.nobs, terms, trim, "").grid, notes, advice
    )
