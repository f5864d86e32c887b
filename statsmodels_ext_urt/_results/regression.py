"""The regression behind a test, as the grids of a summary."""

from typing import Any

import numpy as np
from scipy.special import chdtrc

from .outcome import Outcome
from .tables import Cell, Grid, Number, Probability

NOTE = (
    "In the regression, a tested term has the p-value of the test itself, and a lagged change has "
    "Student's. The other t ratios have no standard law."
)
_ORDER = 4


def breusch_godfrey(fit: Any, order: int) -> float:
    """The LM statistic for autocorrelation up to `order` in the residuals."""
    residuals, design = np.asarray(fit.resid), fit.model.exog
    residuals = residuals / np.abs(residuals).max()
    lagged = np.column_stack([np.r_[np.zeros(i), residuals[:-i]] for i in range(1, order + 1)])
    lagged -= design @ (fit.model.pinv_wexog @ lagged)
    explained = lagged @ np.linalg.lstsq(lagged, residuals, rcond=None)[0]
    return float(len(residuals) * (explained @ explained) / (residuals @ residuals))


def regression_grids(facts: Outcome) -> list[Grid]:
    """The coefficients, and the fit."""
    design, fit = facts.regression, facts.regression_fit
    assert design is not None
    body: list[list[Cell]] = []
    columns = (np.asarray(each) for each in (fit.params, fit.bse, fit.tvalues, fit.pvalues))
    for term, *figures, student in zip(design.terms, *columns, strict=True):
        pvalue: Cell = Probability(student, digits=4) if term.is_standard else ""
        if (statistic := design.tested.get(term.name)) is not None:
            pvalue = Probability(facts.details.loc[statistic, "pvalue"], facts.pvalue_span, 4)
        body.append([term.name, *map(Number, figures), pvalue])
    title = f"Regression of {design.dependent.name}"
    title += f", {design.treatment}" * bool(design.treatment)
    head = [["", "coefficient", "std. error", "t ratio", "p-value"]]
    measures: list[list[Cell]] = [
        ["R-squared" + ", uncentred" * (not fit.k_constant), Number(fit.rsquared), ""],
        ["Residual standard error", Number(np.sqrt(fit.scale)), ""],
        ["Log-likelihood", Number(fit.llf), ""],
        ["AIC", Number(fit.aic), ""],
    ]
    if (order := min(_ORDER, int(fit.df_resid) // 2)) and fit.ssr > 0:
        statistic_lm = breusch_godfrey(fit, order)
        name = f"Autocorrelation to lag {order} (Breusch-Godfrey)"
        measures.append([name, Number(statistic_lm), Probability(chdtrc(order, statistic_lm))])
    return [
        Grid("lrrrr", head, body, {4: "pvalues"}, title=title, folded=True),
        Grid("lrr", [["Fit", "value", "p-value"]], measures, {2: "pvalues"}, folded=True),
    ]
