"""What users stored with a release opens, whole, in every later one."""

import json
import pickle
import pickletools
import zipfile
from pathlib import Path

import pytest

import statsmodels_ext_urt as urt
from statsmodels_ext_urt._storage import FORMAT, packed

from .describe import describe, examples

ARCHIVES = {
    number: zipfile.Path(Path(__file__).parent / f"format-{number}.zip")
    for number in range(1, FORMAT + 1)
}
SHOWN = {number: json.loads((path / "shown.json").read_text()) for number, path in ARCHIVES.items()}
each_stored = pytest.mark.parametrize(
    ("number", "name"), [(number, name) for number in SHOWN for name in SHOWN[number]]
)


def opened(number, name):
    # The fixtures hold pandas objects, which an older pandas than theirs cannot read.
    pytest.importorskip("pandas", "3")
    pytest.importorskip("pyarrow")
    return pickle.loads((ARCHIVES[number] / f"{name}.pickle").read_bytes())


@each_stored
def test_a_stored_object_shows_what_it_showed_and_can_be_stored_again(number, name):
    item = opened(number, name)
    assert describe(item) == SHOWN[number][name]
    assert describe(pickle.loads(pickle.dumps(item))) == SHOWN[number][name]


@pytest.mark.parametrize("name", examples())
def test_pickles_name_no_private_module(name):
    words = [word for _, word, _ in pickletools.genops(pickle.dumps(examples()[name]()))]
    assert {w for w in words if isinstance(w, str) and w.startswith(urt.__name__)} == {urt.__name__}


def test_every_public_class_is_stored_in_the_present_format():
    stored = [opened(FORMAT, name) for name in SHOWN[FORMAT]]
    for name in urt.__all__:
        if isinstance(kind := getattr(urt, name), type):
            assert any(isinstance(item, kind) for item in stored), name


def test_a_later_format_is_refused_with_advice():
    with pytest.raises(ValueError, match="Upgrade the package"):
        urt.Process().__setstate__(packed() | {"format": FORMAT + 1})


def test_results_stored_by_the_first_release_still_open():
    stored = pickle.loads((Path(__file__).parent / "stored_0_1_0.pickle").read_bytes())
    for name, (result, text) in stored.items():
        assert isinstance(result, urt.Result)
        assert f"{result.statistic:.3f}" in text
        assert result.null_hypothesis in " ".join(result.summary().as_text().split()), name
        assert result.statistic in result.details["statistic"].tolist()
