"""Put the drop-in functions in the place of statsmodels' own."""

import sys
from collections.abc import Iterator
from contextlib import AbstractContextManager, ExitStack
from importlib import import_module
from threading import Lock
from types import ModuleType
from typing import Any

from .._engine.declaration import DROP_INS

#: Where statsmodels keeps the functions that have drop-ins.
_HOMES = ("statsmodels.tsa.stattools", "statsmodels.tsa.vector_ar.vecm")
_PACKAGE = __name__.partition(".")[0]
_lock = Lock()
#: While patched: statsmodels' functions, and the places that held ours beforehand.
_theirs: dict[str, Any] = {}
_own: set[tuple[str, str]] = set()


def _holders(functions: dict[str, Any]) -> Iterator[tuple[str, dict[str, Any], str]]:
    """The module, its namespace and the name of each place that holds one of the functions."""
    for title, module in list(sys.modules.items()):
        # Asking a lazy module for its attributes would import it.
        names = (
            object.__getattribute__(module, "__dict__")
            if issubclass(type(module), ModuleType)
            else {}
        )
        if title.partition(".")[0] != _PACKAGE:
            yield from (
                (title, names, name) for name, f in functions.items() if names.get(name) is f
            )


def patch_statsmodels() -> AbstractContextManager[Any]:
    """Put the drop-in functions in the place of statsmodels' own, throughout this process.

    Packages that call them get faster unchanged, even if they are already imported. Names that
    the calling module has imported stay as they are. Worker processes need their own call.

    Returns
    -------
    context manager
        The patch is in place at once. In a ``with`` statement it ends with the block.

    See Also
    --------
    unpatch_statsmodels

    Examples
    --------
    >>> from statsmodels.tsa import stattools
    >>> with urt.patch_statsmodels():
    ...     stattools.kpss is urt.kpss
    True
    >>> stattools.kpss is urt.kpss
    False
    """
    homes, ours, undo = list(map(import_module, _HOMES)), DROP_INS, ExitStack()
    caller = sys._getframe(1).f_globals
    with _lock:
        if _theirs:
            return undo
        _own.update((title, name) for title, _, name in _holders(ours))
        _theirs.update({n: getattr(home, n) for home in homes for n in ours if hasattr(home, n)})
        for _, names, name in list(_holders(_theirs)):
            if names is not caller:
                names[name] = ours[name]
    undo.callback(unpatch_statsmodels)
    return undo


def unpatch_statsmodels() -> None:
    """Give statsmodels its own functions back, also in the modules that imported them since.

    Examples
    --------
    >>> _ = urt.patch_statsmodels()
    >>> urt.unpatch_statsmodels()
    """
    with _lock:
        for title, names, name in list(_holders(DROP_INS)):
            if name in _theirs and (title, name) not in _own:
                names[name] = _theirs[name]
        _theirs.clear()
        _own.clear()
