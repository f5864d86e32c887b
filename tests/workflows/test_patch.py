import subprocess
import sys
import types

import statsmodels.api as sm
from statsmodels.tsa import stattools
from statsmodels.tsa.stattools import kpss

import statsmodels_ext_urt as urt

from ..support import walk


def client(name, monkeypatch):
    monkeypatch.setitem(sys.modules, name, module := types.ModuleType(name))
    exec("from statsmodels.tsa.stattools import adfuller", vars(module))
    return module


def test_the_patch_reaches_clients_and_is_undone(monkeypatch):
    theirs, early = stattools.adfuller, client("early", monkeypatch)
    with urt.patch_statsmodels():
        late = client("late", monkeypatch)
        with urt.patch_statsmodels():
            pass
        assert early.adfuller is late.adfuller is sm.tsa.adfuller is urt.adfuller
        assert kpss is not stattools.kpss
        assert isinstance(stattools.coint(walk(50), walk(50, 1)), urt.Result)
    assert early.adfuller is late.adfuller is sm.tsa.adfuller is stattools.adfuller is theirs
    assert urt.stattools.adfuller is urt.adfuller is not theirs
    urt.unpatch_statsmodels()
    assert stattools.kpss is kpss


def test_a_plain_assignment_does_not_recurse():
    script = (
        "import statsmodels_ext_urt as urt, statsmodels.tsa.stattools as s\n"
        "for n in ('kpss', 'adfuller', 'zivot_andrews'): setattr(s, n, getattr(urt, n))\n"
        "y = urt.Process().sample(99, rng=0); s.zivot_andrews(y); print(s.kpss(y, 'ct')[3]['5%'])"
    )
    done = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=True
    )
    assert done.stdout.strip() == "0.146"
