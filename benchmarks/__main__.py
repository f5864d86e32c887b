"""Remake the manual's figures: ``python -m benchmarks {accuracy,speed} [TOPIC ...]``.

A topic is a module of that folder. Its docstring gives the title and the method, and it prints its
tables when run. Together they make ``docs/generated/KIND/TOPIC.rst``.
"""

import argparse
import ast
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).parent


def write_page(kind, topic):
    source = (HERE / kind / f"{topic}.py").read_text(encoding="utf-8")
    title, _, method = ast.get_docstring(ast.parse(source)).partition("\n\n")
    command = [sys.executable, "-X", "utf8", "-m", f"benchmarks.{kind}.{topic}"]
    tables = subprocess.run(command, stdout=subprocess.PIPE, check=True, encoding="utf-8").stdout
    title = title.rstrip(".")
    page = HERE.parent / "docs" / "generated" / kind / f"{topic}.rst"
    page.parent.mkdir(parents=True, exist_ok=True)
    page.write_text(f"{title}\n{'-' * len(title)}\n\n{method}\n\n{tables.rstrip()}\n", "utf-8")
    print(page.read_text(encoding="utf-8"), flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("kind", choices=["accuracy", "speed"])
    parser.add_argument("topics", nargs="*", help="all of them by default")
    arguments = parser.parse_args()
    every = sorted(path.stem for path in (HERE / arguments.kind).glob("[a-z]*.py"))
    for topic in arguments.topics or every:
        write_page(arguments.kind, topic)
