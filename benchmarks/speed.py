"""Throughput, scaling, memory and start-up time, in one run. Prints Markdown.

python benchmarks/speed.py [--short]    # --short leaves out the run of five minutes
"""

import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import hypothesis
from hypothesis import strategies as st
from tabulate import tabulate

from oracle.drive.lookup import load
from oracle.drive.protocols import open_adapter
from oracle.generate.bulk import Pools
from oracle.generate.catalogue import Catalogue, case_of
from oracle.semantics import expected
from oracle.spec import load_spec
from oracle.values.blocks import MAX_ROWS, Block, column
from oracle.values.forms import SIMPLEST

INTORACLE = str(Path(sys.executable).with_name("intoracle"))
C = load_spec("c")


def timed(*arguments):
    """Seconds, and the peak megabytes of the largest process, compilers included."""
    began = time.monotonic()
    process = subprocess.Popen([INTORACLE, *map(str, arguments)], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    assert status == 0, arguments
    return time.monotonic() - began, usage.ru_maxrss / 1024


def check(folder, seconds, jobs):
    report = folder / "report.json"
    arguments = ("--form", "runtime", "--time", seconds, "--jobs", jobs, "--seed", 1, "--json", report)
    spent, megabytes = timed("check", "cc=gcc", *arguments)
    return json.loads(report.read_text())["runs"][0]["counts"]["checked"] / spent, megabytes


def plain_loop_and_bare_harness(folder, examples=10_000, blocks=20_000):
    """One Hypothesis example at a time against a running harness, and that harness unjudged. No build is timed."""
    operations = [each for each in Catalogue(C, types=["int"]).in_form(SIMPLEST) if len(each.operands) == 2]
    shapes = {operation.op: case_of(operation, (0, 0)) for operation in operations}
    ints, judged = st.integers(-(2**31), 2**31 - 1), []
    with open_adapter(load("cc=gcc")[0], C, folder).stream(list(shapes.values())) as stream:

        @hypothesis.settings(max_examples=examples, database=None, deadline=None)
        @hypothesis.given(st.sampled_from(operations), ints, ints)
        def loop(operation, a, b):
            if values := expected(C, case_of(operation, (a, b))).values:
                judged.append(stream.ask(Block(shapes[operation.op], (column([a]), column([b])))))
                assert judged[-1][0] == values[0].number

        began = time.monotonic()
        loop()
        plain = len(judged) / (time.monotonic() - began)

        pools, began = Pools(MAX_ROWS, 1), time.monotonic()
        block = Block(shapes["xor"], tuple(pools.numbers(C.default_type, MAX_ROWS) for _ in "ab"))
        rows = sum(len(stream.ask(block)) for _ in range(blocks))
        return plain, rows / (time.monotonic() - began)


def verify(folder, rows):
    path = folder / "rows.tsv"
    with path.open("w") as file:
        file.writelines(f"add\tint:{n} int:{3 * n}\tint:{4 * n}\n" for n in range(rows))
    return timed("verify", "c0", path)


def main(folder):
    # A child's peak counts its parent's memory at the fork, so what grows this process comes last.
    runs = [(30, 1), (30, 2)] + ([] if "--short" in sys.argv else [(300, 2)])
    checks = {(seconds, jobs): check(folder, seconds, jobs) for seconds, jobs in runs}
    others = [
        (f"`verify`, {rows:,} rows", "{:.1f} s, {:.0f} MB".format(*verify(folder, rows))) for rows in (10**5, 10**6)
    ]
    for command in (("eval", "c0", "1+1"), ("--help",)):
        median = statistics.median(timed(*command)[0] for _ in range(11))
        others.append((f"`intoracle {' '.join(command)}`", f"{median:.2f} s"))
    plain, bare = plain_loop_and_bare_harness(folder)

    rates = [("Plain Hypothesis loop", plain, ""), ("Bare harness, one process", bare, "")]
    rates += [(f"`--time {s} --jobs {jobs}`", rate, f"{size:.0f} MB") for (s, jobs), (rate, size) in checks.items()]
    rows = [(name, f"{rate:,.0f}", f"{rate / plain:,.0f}", size) for name, rate, size in rates]
    print(
        tabulate(rows, ("Run", "Cases a second", "Times the loop", "Largest process"), "github", disable_numparse=True)
    )
    others.insert(0, ("Two jobs against one", f"{checks[30, 2][0] / checks[30, 1][0]:.2f} times"))
    print("\n" + tabulate(others, ("Measure", "Result"), "github"))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        main(Path(scratch))
