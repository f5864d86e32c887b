import pytest
from statsmodels.tsa import stattools

from ..statsmodels_suite import run_installed_tests


@pytest.mark.parametrize(
    ("name", "at_least"),
    [("adfuller", 20), ("kpss", 10), ("coint", 4), ("leybourne", 3), ("range_unit_root_test", 2)],
)
def test_statsmodels_own_tests_pass_with_ours(name, at_least, tmp_path):
    if not hasattr(stattools, name):
        pytest.skip(f"this statsmodels has no {name}")
    assert run_installed_tests(name, tmp_path) >= at_least
