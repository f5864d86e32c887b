"""Sphinx configuration."""

import sys
from pathlib import Path

import statsmodels_ext_urt

sys.path.append(str(Path(__file__).parent / "_ext"))

project = "statsmodels-ext-urt"
release = version = statsmodels_ext_urt.__version__
copyright = "2026, the statsmodels-ext-urt developers"
extensions = ["sphinx.ext.autodoc", "sphinx.ext.autosummary", "numpydoc", "references"]
extensions += ["matplotlib.sphinxext.plot_directive"]
plot_include_source = True
plot_pre_code = "import numpy as np, pandas as pd, statsmodels_ext_urt as urt"
plot_formats = ["png"]
plot_html_show_formats = plot_html_show_source_link = False
default_role = "py:obj"
add_module_names = False
autodoc_typehints = "none"
autodoc_member_order = "bysource"
templates_path = ["_templates"]
exclude_patterns = ["_templates", "generated"]
numpydoc_show_class_members = False
rst_prolog = ".. currentmodule:: statsmodels_ext_urt\n"
html_theme = "furo"
html_title = project
html_static_path = ["_static"]
html_css_files = ["wide.css"]
