"""Build the Cython kernels. Everything else is in pyproject.toml."""

import os
import sys
from pathlib import Path

import numpy
from Cython.Build import cythonize
from setuptools import Extension, setup

PACKAGE = Path("statsmodels_ext_urt")
# `make sanitize` sets this to turn the checks back on.
CHECKED = os.environ.get("URT_CHECKED") == "1"
GLUE = [
    "FAST_PYCALL",
    "UNPACK_METHODS",
    "USE_DICT_VERSIONS",
    "USE_PYLONG_INTERNALS",
    "USE_UNICODE_INTERNALS",
]

if sys.platform == "win32":
    flags = ["/O2"]
elif CHECKED:
    flags = ["-O1", "-g1"]
else:
    flags = ["-O3", "-g0", "-fno-math-errno"]

# Most of the time to compile goes on Cython's glue, not on the kernels. These leave out the glue
# that only speeds up Python code, of which the kernels have next to none.
macros = [(f"CYTHON_{name}", "0") for name in GLUE]

extensions = [
    Extension(
        ".".join(source.with_suffix("").parts),
        [source.as_posix()],
        include_dirs=[source.parent.as_posix(), f"{PACKAGE}/_numerics", numpy.get_include()],
        define_macros=macros,
        extra_compile_args=flags,
    )
    for source in sorted(PACKAGE.rglob("*.pyx"))
]

setup(
    ext_modules=cythonize(
        extensions,
        build_dir="build/checked" if CHECKED else "build/cython",
        compiler_directives={
            "language_level": 3,
            "boundscheck": CHECKED,
            "initializedcheck": CHECKED,
            "wraparound": False,
            "cdivision": True,
            "auto_pickle": False,
            "binding": False,
        },
    ),
    options={"build_ext": {"parallel": os.cpu_count()}},
)
