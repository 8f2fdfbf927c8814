"""Speed and memory, each beside its baseline, in one run. Prints Markdown.

python benchmarks/speed.py [runtime | runtimes | shapes | verify | tour | memory | defaults]...

The baselines are a plain Hypothesis loop, and release 0.2.0 from this repository's history.
"""

import os
import statistics
import sys
import tempfile
import time
from functools import cache
from pathlib import Path

import hypothesis
from bugs import show
from hypothesis import strategies as st
from timing import NOW, RELEASE, cpu_seconds, measured

from oracle.drive.manifests.lookup import load
from oracle.drive.protocols import open_adapter
from oracle.generate.bulk import Pools
from oracle.generate.catalogue import Catalogue, case_of
from oracle.semantics import expected
from oracle.spec import load_spec
from oracle.syntax.rows import read_case, write_result
from oracle.values.blocks import MAX_ROWS, Block, column
from oracle.values.forms import SIMPLEST

C = load_spec("c")
LANGUAGES = ("cc=gcc", "go", "java", "rust", "gforth", "python", "wasm")
RUNTIMES = ("node", "luajit", "pypy", "cython", "mypyc", "numba", "sqlite", "duckdb", "zig-debug")
SECONDS = 30
ROWS = 500_000


@cache
def plain_loop_and_bare_harness(folder=Path(), examples=10_000, blocks=20_000):
    """One Hypothesis example at a time against a running harness, and that harness unjudged. No build is timed."""
    operations = [
        each for each in Catalogue(C.with_libraries(()), types=["int"]).in_form(SIMPLEST) if len(each.operands) == 2
    ]
    shapes = {operation.op: case_of(operation, (0, 0)) for operation in operations}
    ints, judged = st.integers(-(2**31), 2**31 - 1), []
    with open_adapter(load("cc=gcc")[0], C, folder.absolute()).stream.open(list(shapes.values())) as ask:

        @hypothesis.settings(max_examples=examples, database=None, deadline=None)
        @hypothesis.given(st.sampled_from(operations), ints, ints)
        def loop(operation, a, b):
            if values := expected(C, case_of(operation, (a, b))).values:
                judged.extend(ask([Block(shapes[operation.op], (column([a]), column([b])))]).answers)
                assert judged[-1].values[0][0] == values[0].number

        began = time.monotonic()
        loop()
        plain = len(judged) / (time.monotonic() - began)

        pools, began = Pools(MAX_ROWS, 1), time.monotonic()
        block = Block(shapes["xor"], tuple(pools.numbers(C.default_type, MAX_ROWS) for _ in "ab"))
        rows = sum(len(ask([block]).answers[0].values[0]) for _ in range(blocks))
        return plain, rows / (time.monotonic() - began)


def runtime():
    plain, bare = plain_loop_and_bare_harness()
    rows = [("Plain Hypothesis loop", f"{plain:,.0f}", "1"), ("Bare C harness", f"{bare:,.0f}", f"{bare / plain:,.0f}")]
    for name in LANGUAGES:
        check = ("check", name, "--form", "runtime", "--seed", 1, "--time", SECONDS)
        now, old = (measured(tree, *check) for tree in (NOW, RELEASE))
        rates = (f"{now.rate:,.0f}", f"{now.rate / plain:,.0f}", f"{old.rate:,.0f}")
        rows.append((name, *rates, f"{now.megabytes:.0f}", f"{old.megabytes:.0f}"))
    show(rows, "Runtime form", "Cases a second", "Times the loop", "Release", "MB", "Release's MB")


def runtimes(names=RUNTIMES):
    """The same for the implementations that the release does not have. Zig's rate is that of one variant."""
    plain, _ = plain_loop_and_bare_harness()
    rows = [("Plain Hypothesis loop", f"{plain:,.0f}", "1")]
    for name in names:
        rate = measured(NOW, "check", name, "--form", "runtime", "--seed", 1, "--time", SECONDS).rate
        rows.append((name, f"{rate:,.0f}", f"{rate / plain:,.0f}"))
    show(rows, "Runtime form", "Cases a second", "Times the loop")


def shapes():
    """The CPU time of a whole check, with the compiler's, for each different expression that it compiled."""
    rows = []
    for words in (("tcc", "--form", "mixed"), ("tcc",), ("gcc-O0", "--form", "mixed")):
        for name, tree in (("now", NOW), ("release", RELEASE)):
            done, ours, theirs = cpu_seconds(tree, "check", *words, "--seed", 1)
            count, both = done.counts["shapes"], ours + theirs
            figures = (f"{count:,}", f"{1e6 * both / count:.1f}", f"{ours / both:.0%}", f"{done.megabytes:.0f}")
            rows.append((" ".join(words), name, *figures))
    show(rows, "Check", "Tree", "Shapes", "Microseconds of CPU a shape", "Our share", "MB")


def verify():
    rows = []
    for language in ("c0", "c"):
        spec, lines = load_spec(language), measured(NOW, "cases", language, "--count", ROWS // 5).output.splitlines()
        results = (write_result(spec, expected(spec, read_case(spec, *line.split("\t")))) for line in lines)
        Path("rows.tsv").write_text("".join(f"{line}\t{got}\n" for line, got in zip(lines, results, strict=True)) * 5)
        now, old = (measured(tree, "verify", language, "rows.tsv") for tree in (NOW, RELEASE))
        rates = (f"{now.rate:,.0f}", f"{old.rate:,.0f}", f"{now.rate / old.rate:.1f}")
        rows.append((language, *rates, f"{now.megabytes:.0f}"))
    show(rows, f"verify on {ROWS:,} rows", "Rows a second", "Release", "Times", "MB")
    commands = (("eval", "c0", "1+1"), ("--help",))
    medians = (statistics.median(measured(NOW, *command).seconds for _ in range(11)) for command in commands)
    show(
        [(" ".join(each), f"{median:.2f}") for each, median in zip(commands, medians, strict=True)], "Start", "Seconds"
    )


def tour():
    rows = []
    for name, tree in (("now", NOW), ("release", RELEASE)):
        steps = [measured(tree, "diff", "c0", "virgil"), measured(tree, "tour")]
        lines = sum(len(step.output.splitlines()) for step in steps)
        rows.append((name, f"{sum(step.seconds for step in steps):.0f}", lines))
    show(rows, "What `make run` runs", "Seconds", "Lines")


def memory():
    rows = []
    for words in (("tcc", "--form", "mixed"), ("gforth", "--form", "runtime")):
        sizes = (measured(NOW, "check", *words, "--seed", 1, "--effort", effort).megabytes for effort in (1, 10))
        rows.append((" ".join(words), *(f"{size:.0f}" for size in sizes)))
    show(rows, "Check", "MB at effort 1", "At effort 10")


def defaults():
    rows = []
    for name in ("gcc", *LANGUAGES[1:]):
        done = measured(NOW, "check", name, "--seed", 1)
        numbers = (done.counts["checked"], done.counts["shapes"], done.seconds, done.megabytes)
        rows.append((name, *(f"{number:,.0f}" for number in numbers)))
        print(rows[-1], done.output, file=sys.stderr)
    show(rows, "Default check", "Cases", "Shapes", "Seconds", "MB")


if __name__ == "__main__":
    parts = {part.__name__: part for part in (runtime, runtimes, shapes, verify, tour, memory, defaults)}
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        for part in sys.argv[1:] or parts:
            parts[part]()
