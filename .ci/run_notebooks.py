"""Execute the notebooks, and write the executed copies to the folder given."""

import sys
from pathlib import Path

import nbformat
from nbclient import execute

folder = Path(sys.argv[1])
folder.mkdir(parents=True, exist_ok=True)
for path in sorted(Path(__file__).parent.parent.glob("examples/*.ipynb")):
    nbformat.write(execute(nbformat.read(path, 4), timeout=300), folder / path.name)
    print(f"executed {path.name}")
