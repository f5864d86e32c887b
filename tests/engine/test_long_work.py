"""Long work is a good guest in its process."""

import _thread
import pickle
import re
import signal
import sys
import threading
import tracemalloc
from pathlib import Path

import joblib
import numpy as np
import pytest
from tqdm.auto import tqdm

import statsmodels_ext_urt as urt
from statsmodels_ext_urt._engine import parallel

from ..support import noise, walk

#: Each would run for many seconds.
LONG = {
    "perron_rodriguez": lambda: urt.perron_rodriguez(walk(10**6), pvalue=None),
    "zivot_andrews": lambda: urt.zivot_andrews(walk(10**6), maxlag=200, autolag=None),
    "reflections": lambda: urt.adfuller(walk(10**6).cumsum().cumsum(), 400),
    "busetti_harvey": lambda: urt.busetti_harvey(walk(50_000), statistic="ks", select="inf"),
    "workers": lambda: urt.simulate(urt.perron_rodriguez, 10**6, reps=4, n_jobs=2),
    "fits": lambda: urt.simulate(urt.varima_coint, 200, reps=10**4, n_jobs=2),
}


@pytest.fixture
def _ctrl_c():
    """A shell's background job starts with the signal ignored."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before or signal.SIG_DFL)


@pytest.mark.usefixtures("_ctrl_c")
@pytest.mark.parametrize("name", LONG)
def test_ctrl_c_stops_a_call_and_its_workers(name):
    """The interrupt must arrive inside the compiled loop, not at the first line after it."""
    before, timer = set(threading.enumerate()), threading.Timer(0.5, _thread.interrupt_main)
    timer.start()
    with pytest.raises(KeyboardInterrupt) as caught:
        LONG[name]()
    places = [str(entry.path) for entry in caught.traceback]
    assert any(place.endswith(("interrupt.pyx", "parallel.py")) for place in places)
    # tqdm starts one thread for good, with its first bar.
    for thread in set(threading.enumerate()) - before - {tqdm.monitor}:
        thread.join(20)
        assert not thread.is_alive()


def test_nothing_touches_the_warning_filters():
    sources = (path.read_text("utf-8") for path in Path(urt.__file__).parent.rglob("*.py"))
    assert not [
        text for text in sources if re.search('catch_warnings|(simple)?filter\\w*\\("ignore', text)
    ]


def test_the_multiprocessing_backend():
    expected = urt.simulate(urt.adfuller, 100, reps=60_000).statistics
    with joblib.parallel_config(backend="multiprocessing", n_jobs=2):
        assert np.array_equal(urt.simulate(urt.adfuller, 100, reps=60_000).statistics, expected)


def test_no_stderr(monkeypatch):
    monkeypatch.setattr(sys, "stderr", None)
    monkeypatch.setattr(parallel, "_BRIEF", 0)
    monkeypatch.setattr(parallel, "BAR_DELAY", 0)
    assert urt.simulate(urt.adfuller, 50, reps=100).reps == 100


def test_a_seasonal_result_needs_no_column_for_each_season():
    y = noise(200 * 120)
    result = urt.seasonal_stability(y, 200, pvalue=None)
    tracemalloc.start()
    twin = pickle.loads(pickle.dumps(result))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 50 * y.nbytes
    np.testing.assert_allclose(twin._facts.fitted.iloc[:200, 0], y.reshape(-1, 200).mean(axis=0))


def test_the_limit_on_reps_counts_the_statistics():
    with pytest.raises(ValueError, match="reps times the 9 numbers"):
        urt.persistence_change(noise(100), pvalue="simulate", reps=50_000_000)
