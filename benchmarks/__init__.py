"""The measurements behind the manual's figures."""

import os

# Peers get one thread, as we do; on small problems more threads only slow them.
for _variable in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"):
    os.environ[_variable] = "1"
