"""How many faults of `planted.yaml` the exported C suite catches. Prints Markdown.

python benchmarks/exported.py [SEED...]
"""

import subprocess
import sys
import tempfile
from pathlib import Path

import yaml
from tabulate import tabulate

from oracle.export.saving import save
from oracle.export.suite import Suite

HERE = Path(__file__).parent.absolute()
FAULTS = yaml.safe_load((HERE / "planted.yaml").read_text())


def assembly(suite, level, folder):
    """Writes gcc's assembly for each program into the folder, as `faulty_cc` edits it."""
    folder.mkdir()
    subprocess.run(["gcc", "-w", level, "-S", *sorted((suite / "tests").glob("*.c"))], cwd=folder, check=True)
    for path in folder.iterdir():
        path.write_text(path.read_text().replace("\t", " "))


def touched(folder, edit):
    """The programs whose assembly the edit changes. The others are built as without the fault."""
    paths = sorted(folder.iterdir())
    edited = subprocess.run(["sed", "-E", "-s", "-e", edit, "-e", "$a\\\f", *paths], capture_output=True, check=True)
    texts = edited.stdout.split(b"\f\n")
    return [path.stem for path, text in zip(paths, texts, strict=False) if text != path.read_bytes()]


def failures(suite, level, edit, names):
    """Each of those programs that `run.sh` fails."""
    only = [word for name in names for word in ("--only", name)]
    command = ["sh", suite / "run.sh", *only, HERE / "faulty_cc", level, edit]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as run:
        try:
            yield from (line.split()[4].rstrip(":") for line in run.stdout if line.startswith("not ok"))
        finally:
            run.terminate()


def first_failure(suite, level, edit, folder):
    """The first program that fails with the fault, and does not without it."""
    names = touched(folder, edit)
    found = failures(suite, level, edit, names) if names else ()
    return next((name for name in found if not list(failures(suite, level, "", [name]))), None)


def caught(seed):
    with tempfile.TemporaryDirectory() as scratch:
        suite = Path(scratch, "suite")
        save(Suite("c", seed=seed, settings={}).files, suite)
        for level, faults in FAULTS.items():
            assembly(suite, level, folder := Path(scratch, level))
            for name, edit in faults.items():
                first = first_failure(suite, level, edit, folder)
                print(seed, name, first, file=sys.stderr)
                yield first


if __name__ == "__main__":
    seeds = [int(each) for each in sys.argv[1:]] or [0]
    columns = [list(caught(seed)) for seed in seeds]
    names = [f"{name} ({level})" for level, faults in FAULTS.items() for name in faults]
    rows = [(name, *(each or "missed" for each in found)) for name, *found in zip(names, *columns, strict=True)]
    rows.append(("caught", *(f"{sum(map(bool, column))} of {len(column)}" for column in columns)))
    print(tabulate(rows, ["Fault", *(f"First program to fail, seed {seed}" for seed in seeds)], "github"))
