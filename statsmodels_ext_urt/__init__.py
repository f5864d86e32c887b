"""Fast unit-root, stationarity and cointegration tests for statsmodels users."""

from . import _format_1 as _format_1
from . import datasets as datasets
from . import panel as panel
from . import stattools as stattools
from ._engine.process import Process as Process
from ._errors import DataError as DataError
from ._errors import DataWarning as DataWarning
from ._errors import DegenerateDataError as DegenerateDataError
from ._errors import MissingValuesError as MissingValuesError
from ._families.breaks import *
from ._families.bubbles import *
from ._families.cointegration import *
from ._families.dickey_fuller import *
from ._families.efficient import *
from ._families.initial_condition import *
from ._families.mean_reversion import *
from ._families.nonlinear import *
from ._families.persistence import *
from ._families.recursive import *
from ._families.seasonal import *
from ._families.stationarity import *
from ._families.varima import *
from ._results import *
from ._version import __version__ as __version__
from ._workflows import *

# Each folder lists its own public names.
__all__ = ["__version__"]
__all__ += sorted(name for name in dir() if not name.startswith("_"))
