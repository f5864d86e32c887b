"""Tests whose null is that the series are not cointegrated, and the relation's estimates."""

from .coint import coint
from .coint_johansen import coint_johansen
from .cointegrating_regression import CointegratingRegression, cointegrating_regression
from .gregory_hansen import gregory_hansen
from .johansen import johansen
from .phillips_ouliaris import phillips_ouliaris
from .relation import drift_notes as drift_notes

__all__ = [
    "CointegratingRegression",
    "coint",
    "coint_johansen",
    "cointegrating_regression",
    "gregory_hansen",
    "johansen",
    "phillips_ouliaris",
]
