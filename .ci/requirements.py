"""Print the installed package's requirements, or those of the extra given."""

import sys
from importlib.metadata import requires

wanted = f'extra == "{sys.argv[1]}"' if len(sys.argv) > 1 else ""
for line in requires("statsmodels-ext-urt"):
    requirement, _, marker = line.partition(";")
    if marker.strip() == wanted:
        print(requirement.strip())
