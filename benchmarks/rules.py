"""How many of gcc's rewrite rules a check makes fire, beside Csmith in equal time. Prints Markdown.

python benchmarks/rules.py [SECONDS [MATCH.PD]]

With the file match.pd of the same gcc's source, it also lists the lines of the rules that only Csmith reached.
"""

import os
import re
import shlex
import sys
import tempfile
from pathlib import Path

import rivals
from tabulate import tabulate

from oracle.check.checker import run_check
from oracle.check.model.options import Options
from oracle.drive.manifests.lookup import load

COMPILER = Path(__file__).parent.absolute() / "logging_cc"
JOBS = os.cpu_count()


def fired(run):
    """The lines of match.pd whose rules were applied, while `run` used the compiler that it is given."""
    with tempfile.TemporaryDirectory() as folder:
        log = Path(folder, "log")
        log.touch()
        run([str(COMPILER), str(log)])
        return set(map(int, re.findall(r"match\.pd:([0-9]+)", log.read_text())))


def ours(seconds, **selection):
    options = Options(seed=1, corpus=False, jobs=JOBS, seconds=seconds, **selection)
    return fired(lambda compiler: run_check(load(f"gcc-O2={shlex.join(compiler)}"), options))


def main(seconds="300", source=None):
    found = {"intoracle": ours(float(seconds))}
    found["Csmith"] = fired(lambda compiler: rivals.fuzz("Csmith", compiler, float(seconds), JOBS))
    pairs = zip(found.items(), reversed(found.values()), strict=True)
    rows = [(tool, len(rules), len(rules - others)) for (tool, rules), others in pairs]
    print(tabulate(rows, ("Tool", "Rules that fired", "Only for this tool"), "github"))
    lines = Path(source).read_text().splitlines() if source else []
    for number in sorted(found["Csmith"] - found["intoracle"]) if lines else ():
        print(f"{number}: {lines[number - 1].strip()}")


if __name__ == "__main__":
    main(*sys.argv[1:])
