"""Build the Cython kernels. Everything else is in pyproject.toml."""

import os
import sys
from pathlib import Path

import numpy
from Cython.Build import cythonize
from setuptools import Extension, setup

KERNELS = Path("statsmodels_ext_urt/_kernels")
# `make sanitize` sets this to turn the checks back on.
CHECKED = os.environ.get("URT_CHECKED") == "1"

if sys.platform == "win32":
    flags = ["/O2"]
elif CHECKED:
    flags = ["-O1", "-g1"]
else:
    flags = ["-O3", "-g0", "-fno-math-errno"]

extensions = [
    Extension(
        ".".join(source.with_suffix("").parts),
        [source.as_posix()],
        include_dirs=[KERNELS.as_posix(), numpy.get_include()],
        extra_compile_args=flags,
    )
    for source in sorted(KERNELS.glob("*.pyx"))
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
        },
    ),
    options={"build_ext": {"parallel": os.cpu_count()}},
)
