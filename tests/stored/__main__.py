"""Store the examples in a new format: ``python -m tests.stored``. Released ones must not change."""

import json
import pickle
import zipfile
from pathlib import Path

from statsmodels_ext_urt._storage import FORMAT

from .describe import describe, examples

if __name__ == "__main__":
    path, shown = Path(__file__).parent / f"format-{FORMAT}.zip", {}
    with zipfile.ZipFile(path, "x", zipfile.ZIP_DEFLATED) as archive:
        for name, make in examples().items():
            archive.writestr(f"{name}.pickle", pickle.dumps(item := make()))
            shown[name] = describe(item)
        archive.writestr("shown.json", json.dumps(shown))
