"""Every format shows the same table."""

import csv
import pickle
import shutil
import subprocess
import sys
from html import unescape

import numpy as np
import pandas as pd
import pytest

import statsmodels_ext_urt as urt

from ..support import noise, walk

NAMES = ["Δgdp", "año", "a_b & 100%", "<b>x</b>", "a|b", "$x$", "=1+1", "-x", "@y", "Łąka ệ ά β₁"]
DATA = pd.DataFrame({name: walk(90, seed) for seed, name in enumerate(NAMES)}).assign(e=noise(90))
TABLE = urt.report(DATA, regression=["c", "ct"], differences=1)
SUFFIXES = ["txt", "md", "html", "tex", "csv", "docx", "xlsx"]


def saved(table, folder, suffix):
    if suffix in ("docx", "xlsx"):
        pytest.importorskip({"docx": "docx", "xlsx": "openpyxl"}[suffix])
    table.save(path := folder / f"table.{suffix}")
    return path


def texts(path):
    """The cells and the notes of a file."""
    if path.suffix == ".docx":
        document = sys.modules["docx"].Document(path)
        cells = (cell for table in document.tables for row in table.rows for cell in row.cells)
        return [each.text for each in (*cells, *document.paragraphs)]
    if path.suffix == ".xlsx":
        sheet = sys.modules["openpyxl"].load_workbook(path).active
        assert all(cell.data_type != "f" for row in sheet for cell in row)
        return [str(value) for row in sheet.values for value in row]
    return unescape(path.read_text("utf-8").replace(r"$<$", "<")).splitlines()


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_a_bound_stays_a_bound_and_advice_stays_home(suffix, tmp_path):
    table = urt.report(pd.Series(noise(25), name="short"), [urt.phillips_perron], nlags=0)

    def shown(table):
        return " ".join(texts(saved(table, tmp_path, suffix))).replace(r"\textless{}", "<")

    assert "Small sample" in repr(table)
    assert "Small sample" in table._repr_html_()
    assert "Small sample" not in shown(table)
    assert "Small sample" in shown(table.format(advice=True))
    assert "<0.001" in shown(TABLE)
    assert "<0.01" in shown(TABLE.format(digits=2))


@pytest.mark.parametrize("suffix", ["docx", "xlsx"])
def test_names_stay_text_in_office_files(suffix, tmp_path):
    assert set(NAMES) <= set(texts(saved(TABLE, tmp_path, suffix)))


def test_excel_has_unrounded_numbers(tmp_path):
    path = saved(TABLE, tmp_path, "xlsx")
    values = [v for row in sys.modules["openpyxl"].load_workbook(path).active.values for v in row]
    for figure in TABLE.to_frame().loc[("año", "c", 0), "ADF"][["statistic", "pvalue"]]:
        assert any(v == pytest.approx(figure, rel=1e-14) for v in values if isinstance(v, float))


def test_csv_has_numbers_and_no_formula(tmp_path):
    path = saved(TABLE, tmp_path, "csv")
    for cell in (cell for row in csv.reader(path.read_text("utf-8").splitlines()) for cell in row):
        if cell.startswith(tuple("=+-@(")):
            assert float(cell) < 0
    frame = pd.read_csv(path, index_col=0).iloc[: len(NAMES)]
    assert [name.lstrip("'") for name in frame.index] == NAMES
    expected = TABLE.to_frame().xs(("c", 0), level=(1, 2))["ADF", "statistic"].round(3)
    assert frame["Levels, constant: ADF"].tolist() == expected.tolist()[:-1]


def test_names_stay_text_in_markdown():
    markdown_it = pytest.importorskip("markdown_it")
    page = markdown_it.MarkdownIt().enable("table").render(TABLE.as_markdown())
    assert "<b>" not in page
    assert "<em>" not in page
    assert all(f">{name}</td>" in unescape(page) for name in NAMES)


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs LaTeX")
def test_latex_compiles_and_fits_the_page(tmp_path):
    y = DATA["año"]
    tables = [
        TABLE.format(caption="100% of Δ & 中", label="tab:roots"),
        urt.report(urt.Process().sample(40, 70, rng=0)),
        urt.summary_col([urt.dfgls(y)] * 25),
        urt.zivot_andrews(y).summary(regression=True),
        urt.cusum_of_squares(y).summary(),
        urt.break_or_persistence(y),
    ]
    body = "\n\\clearpage\n".join(table.as_latex() for table in tables)
    start = r"\documentclass{article}\usepackage{booktabs,graphicx}\begin{document}"
    (tmp_path / "paper.tex").write_text(f"{start}\n{body}\n\\end{{document}}", "utf-8")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "paper.tex"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    log = (tmp_path / "paper.log").read_text("latin-1")
    assert not [words for words in ("Overfull", "too large", "Missing character") if words in log]


def test_format_returns_a_new_table():
    before = TABLE.as_text()
    bare = TABLE.format(stars=False, pvalues=False, reading=False).as_text()
    assert not [sign for sign in ("*", "(", "Order", "lags") if sign in bare]
    assert "lags" in TABLE.format(lags=True).as_text()
    own = TABLE.format(stars=[0.001, 0.05], notes="Source: ours.", caption="Roots").format(digits=1)
    own = pickle.loads(pickle.dumps(own)).as_text()
    assert own.split()[0] == "Roots"
    assert own.endswith("Source: ours.")
    assert "* p < 0.05, ** p < 0.001:" in own
    assert "***" not in own
    assert "Null" not in TABLE.format(notes=False).as_text()
    assert TABLE.as_text() == before
    for wrong in ({"digits": -1}, {"label": "a}b"}, {"stars": [5]}, {"lags": "no"}):
        with pytest.raises((TypeError, ValueError), match=next(iter(wrong))):
            TABLE.format(**wrong)


def test_a_failed_save_leaves_the_file_as_it_was(tmp_path, monkeypatch):
    with pytest.raises(ValueError, match=r"\.docx"):
        TABLE.save(tmp_path / "table.pdf")
    (path := tmp_path / "table.docx").write_text("mine")
    monkeypatch.setitem(sys.modules, "docx", None)
    with pytest.raises(ImportError, match=r"python-docx.*\[office\]"):
        TABLE.save(path)

    def full(self, data):
        self.write_text("half")
        raise OSError("disk full")

    (other := tmp_path / "table.md").write_text("mine")
    monkeypatch.setattr(type(path), "write_bytes", full)
    with pytest.raises(OSError, match="disk full"):
        TABLE.save(other)
    assert [each.read_text() for each in tmp_path.iterdir()] == ["mine", "mine"]


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_every_table_exports(suffix, tmp_path):
    y = DATA["año"].rename("a\x00b")
    for table in (
        urt.adfuller(y).summary(regression=True),
        urt.coint_rank(DATA.iloc[:, :2], order=(0, 0)),
        urt.break_or_persistence(y),
        urt.report(pd.DataFrame({"flat": np.ones(50)}), differences=1),
    ):
        assert table.as_text().split()[0] in " ".join(texts(saved(table, tmp_path, suffix)))
