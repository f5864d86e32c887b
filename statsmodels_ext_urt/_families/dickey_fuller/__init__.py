"""The Dickey-Fuller test and its classical relatives."""

from .adfuller import adfuller
from .mackinnon import MacKinnonLaw as MacKinnonLaw
from .phillips_perron import phillips_perron

__all__ = ["adfuller", "phillips_perron"]
