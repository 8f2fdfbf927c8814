"""How many bugs a check finds with the corpus off, and how soon, beside Csmith and YARPGen. Prints Markdown.

python benchmarks/bugs.py real [SEEDS] | planted [TOOL...] | reported [SEEDS [REPORT]]
"""

import os
import re
import shlex
import statistics
import sys
import time
from collections import Counter
from pathlib import Path

import rivals
import yaml
from tabulate import tabulate

from oracle.check.checker import Listener, run_check
from oracle.check.model.options import Options
from oracle.drive.manifests.lookup import load
from oracle.errors import BrokenImplementationError
from oracle.values.sexpr import encode

HERE = Path(__file__).parent.absolute()
JOBS = os.cpu_count()
SEEDS = range(1, 6)
SECONDS_A_FAULT, SECONDS_A_COMPILER = 10, 20


class Stopwatch(Listener):
    """When each failure first came up. A bug's time is that of its first failure, before shrinking."""

    def __init__(self, stop_at_first=False, ignored=()):
        self.began, self.seen, self.stop_at_first, self.ignored = time.monotonic(), {}, stop_at_first, ignored

    def advanced(self, name, share, totals):
        for key, group in totals.groups.items():
            text = f"{key.form} {key.symptom} {encode(group.origin.case.expression)}"
            if text not in self.ignored:
                self.seen.setdefault(text, time.monotonic() - self.began)
        if self.seen and self.stop_at_first:
            raise KeyboardInterrupt


def show(rows, *headers):
    print(tabulate(rows, headers, "github", disable_numparse=True), end="\n\n", flush=True)


def real(seeds=5):
    found, totals, seeds = [], [], SEEDS[: int(seeds)]
    for compiler, bugs in yaml.safe_load((HERE / "real.yaml").read_text()).items():
        times, spent, programs = {bug: [] for bug in bugs}, [], {tool: Counter() for tool in rivals.INSTALLED}
        firsts = {tool: [] for tool in programs}
        for seed in seeds:
            watch = Stopwatch()
            run_check(load(compiler), Options(seed=seed, corpus=False, jobs=JOBS), listener=watch)
            spent.append(time.monotonic() - watch.began)
            for bug, pattern in bugs.items():
                hits = [seconds for text, seconds in watch.seen.items() if re.search(pattern, text)]
                times[bug] += [min(hits)] if hits else []
            for tool, verdicts in programs.items():
                more, first = rivals.fuzz(tool, [compiler], SECONDS_A_COMPILER, JOBS, first_seed=1000 * seed)
                verdicts += more
                firsts[tool].append(f"{first:.1f}" if first else "none")
        for bug, hits in times.items():
            found.append((compiler, bug, f"{len(hits)} of {len(seeds)}", ", ".join(f"{hit:.1f}" for hit in hits)))
        for tool, verdicts in programs.items():
            told = ", ".join(f"{count} {verdict}" for verdict, count in verdicts.most_common())
            totals.append((compiler, f"{statistics.median(spent):.0f} s", tool, ", ".join(firsts[tool]), told))
    show(found, "Compiler", "Bug", "Seeds", "Seconds to it")
    show(
        totals,
        "Compiler",
        "A check takes",
        "Tool",
        "Seconds to a wrong result",
        f"Its programs in {SECONDS_A_COMPILER} s",
    )


def failures_under(compiler, seconds, watch):
    try:
        run_check(
            load(f"cc={shlex.join(compiler)}"),
            Options(seed=1, corpus=False, jobs=JOBS, seconds=seconds),
            listener=watch,
        )
    except BrokenImplementationError:
        print(f"{compiler}: the harness does not run", file=sys.stderr)
    return watch.seen


def _rival_times(others, compiler):
    return [rivals.fuzz(tool, compiler, SECONDS_A_FAULT, JOBS, stop_at_first=True)[1] for tool in others]


def planted(*others):
    rows, tools = [], ("intoracle", *(others := others or rivals.INSTALLED))
    for level, faults in yaml.safe_load((HERE / "planted.yaml").read_text()).items():
        # gcc has bugs of its own, which must not count as finding a fault.
        compiler = [str(HERE / "faulty_cc"), level, ""]
        own = failures_under(compiler, 2 * SECONDS_A_FAULT, Stopwatch())
        print(f"without a fault ({level}): {list(own)}", file=sys.stderr)
        assert not any(_rival_times(others, compiler))
        for name, edit in faults.items():
            compiler = [*compiler[:2], edit]
            seen = failures_under(compiler, SECONDS_A_FAULT, Stopwatch(stop_at_first=True, ignored=own))
            times = (min(seen.values(), default=None), *_rival_times(others, compiler))
            rows.append((f"{name} ({level})", *(t if t and t <= SECONDS_A_FAULT else None for t in times)))
            print(rows[-1], list(seen)[:1], file=sys.stderr)
    show([(name, *(f"{t:.1f}" if t else "missed" for t in times)) for name, *times in rows], "Fault", *tools)
    hits = {tool: [row[at] for row in rows if row[at]] for at, tool in enumerate(tools, 1)}
    summary = [
        (tool, f"{len(each)} of {len(rows)}", f"{statistics.median(each or [0]):.1f} s") for tool, each in hits.items()
    ]
    show(summary, "Tool", f"Found within {SECONDS_A_FAULT} s", "Median time of those")


def with_reported_bug(row):
    edit = row["edit"].replace("V", "[a-d]").replace("K", "[0-9]+U?L*")
    adapter, _, command = row.get("front", "cc=clang -w").partition("=")
    return load(f"{adapter}={shlex.join([str(HERE / 'rewriting'), edit])} {command}")


def seconds_to(row, seed, **more):
    watch = Stopwatch(stop_at_first=True)
    options = Options(seed=seed, corpus=False, jobs=JOBS, forms=tuple(row["forms"]), **more)
    run_check(with_reported_bug(row), options, listener=watch)
    # An edit that only spoils the syntax is no planted bug.
    assert not any("compile failure" in text for text in watch.seen), watch.seen
    return min(watch.seen.values(), default=None)


def reported(seeds=5, wanted=""):
    rows = []
    for row in yaml.safe_load((HERE / "reported.yaml").read_text()):
        if re.search(wanted, row["report"]):
            times = (seconds_to(row, seed) for seed in SEEDS[: int(seeds)])
            rows.append((row["bug"], row["report"], ", ".join(f"{each:.1f}" if each else "missed" for each in times)))
            print(rows[-1], file=sys.stderr)
    show(rows, "Planted bug", "After", "Seconds to it, on each seed")


if __name__ == "__main__":
    {"real": real, "planted": planted, "reported": reported}[sys.argv[1]](*sys.argv[2:])
