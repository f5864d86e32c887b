"""Rebuild or check the shipped tables: ``python -m tables {list,build,check} [PATTERN ...]``."""

import argparse
import sys
import time
from contextlib import ExitStack
from fnmatch import fnmatch

import joblib
import numpy as np

from .build import Job, all_jobs


def is_current(job: Job) -> bool:
    """Whether the shipped file was made by today's recipe."""
    if not job.path.exists():
        return False
    with np.load(job.path) as data:
        return str(data["recipe"]) == job.record()


def matches(job: Job, rows: int, n_jobs: int | None) -> bool:
    """Whether the first `rows` rows come out again from their seeds."""
    pairs = zip(job.points(), job.shipped_rows(rows), strict=False)
    return all(job.agrees(job.row(*point, n_jobs), shipped) for point, shipped in pairs)


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m tables", description=__doc__)
    parser.add_argument("action", choices=["list", "build", "check"])
    parser.add_argument("patterns", nargs="*", default=["*"], help="table names, such as 'adf-*'")
    parser.add_argument("--jobs", type=int, default=-1, help="threads; all cores by default")
    parser.add_argument("--force", action="store_true", help="build: drop kept rows and redo")
    parser.add_argument("--rows", type=int, default=1, help="check: rows to redo in each table")
    parser.add_argument("--scheduler", help="the address of a Dask scheduler to run on")
    arguments = parser.parse_args()
    jobs = [j for j in all_jobs() if any(fnmatch(j.name, p) for p in arguments.patterns)]
    if not jobs:
        parser.error("no table matches")
    failures = 0
    with ExitStack() as stack:
        if arguments.scheduler:
            from distributed import Client

            stack.enter_context(Client(arguments.scheduler))
            stack.enter_context(joblib.parallel_config(backend="dask"))
        for job in jobs:
            start, current = time.perf_counter(), is_current(job)
            state = "current" if current else "missing or outdated"
            if arguments.action == "list":
                state += f", {len(job.points())} rows, about {job.cost():.0f} s on one core"
            elif arguments.action == "check":
                if current and not matches(job, arguments.rows, arguments.jobs):
                    current, state = False, "DIFFERS from a fresh simulation"
                failures += not current
            elif arguments.force or not current:
                job.write(arguments.jobs, resume=not arguments.force)
                state = f"built in {time.perf_counter() - start:.0f} s"
            print(f"{job.name}: {state}", flush=True)
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
