"""The Dickey-Fuller test and its classical relatives."""

from .adfuller import adfuller
from .adfuller_kernel import ADFKernel as ADFKernel
from .ar_root import ARRoot, ar_root
from .mackinnon import MacKinnonLaw as MacKinnonLaw
from .phillips_perron import phillips_perron
from .range_unit_root import range_unit_root_test

__all__ = ["ARRoot", "adfuller", "ar_root", "phillips_perron", "range_unit_root_test"]
