"""Execute the notebooks, and write them with their outputs to the folder given."""

import sys
from pathlib import Path

import nbformat
from nbclient import execute

folder = Path(sys.argv[1])
folder.mkdir(parents=True, exist_ok=True)
for path in sorted(Path(__file__).parent.parent.glob("examples/*.ipynb")):
    notebook = execute(nbformat.read(path, 4), timeout=300, record_timing=False)
    # A warning would carry the paths of the machine into a stored notebook.
    for output in (output for cell in notebook.cells for output in cell.get("outputs", ())):
        if output.get("name") == "stderr":
            sys.exit(f"{path.name} wrote to stderr:\n{output.text}")
    nbformat.write(notebook, folder / path.name)
    print(f"executed {path.name}")
