"""Holds `equiv` and `port` to real compilers on a corpus of real functions, and exits 1 on a failure.

python benchmarks/ports.py CORPUS [--only NAME] [--to LANG] [--jobs N] [--step read|changes|ports] [--keep FOLDER]

CORPUS/index.tsv has the columns language, path, function and type, which is `-` where the language declares types.
Its columns line, old and new give a harmful change: the first `old` on that line becomes `new`.

For a function NAME in the folder FOLDER, CORPUS/runnable has FOLDER.NAME.c or the like: the function and what it uses,
as tests/porting.py takes them. FOLDER.NAME.json has `name`, `parameters` and `result` as `port` writes them, and the
`line` of the change in that copy. A parameter with a default is marked `optional`.
"""

import argparse
import csv
import json
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

sys.path.insert(0, str(Path(__file__).parents[1]))

from tests.porting import SUFFIXES, UNSETTLED, BuildError, Function, Typed, inputs_for, run_all

INPUTS, SECONDS = 10_000, 180
inputs_of = cache(lambda ranges: inputs_for(ranges, INPUTS))


class Failure(Exception):
    """Its text is the cause."""


class Entry(NamedTuple):
    """A row of the index, with its stand-alone copy."""

    language: str
    path: Path
    function: str
    options: tuple
    change: tuple
    label: str
    signature: dict
    code: str

    def side(self, path=None):
        return self.language, f"{path or self.path}:{self.function}"

    def runnable(self, code=None):
        return Function.of(self.language, self.signature | {"code": code or self.code})

    def takes(self, count):
        """Whether the function can be called with that many arguments."""
        parameters = self.signature["parameters"]
        return sum(not each.get("optional") for each in parameters) <= count <= len(parameters)


class Port(NamedTuple):
    entry: Entry
    function: Function
    report: dict
    seconds: float

    @property
    def original(self):
        """The port decides whether a parameter with a default is one, and its range."""
        original, declared = self.entry.runnable(), self.entry.signature["parameters"]
        parameters = tuple(
            Typed(range_) if each.get("optional") else typed
            for each, typed, range_ in zip(declared, original.parameters, self.function.ranges, strict=False)
        )
        return original._replace(parameters=parameters)


def entries_of(corpus):
    with (corpus / "index.tsv").open() as index:
        rows = list(csv.DictReader(index, delimiter="\t", quoting=csv.QUOTE_NONE))
    for row in rows:
        path = corpus / row["path"]
        label = f"{path.parent.name}.{row['function'].partition('(')[0]}"
        yield Entry(
            language=row["language"],
            path=path,
            function=row["function"],
            options=() if row["type"] == "-" else ("--type", row["type"]),
            change=(int(row["line"]), row["old"], row["new"]),
            label=label,
            signature=json.loads((corpus / "runnable" / f"{label}.json").read_text()),
            code=(corpus / "runnable" / f"{label}{SUFFIXES[row['language']]}").read_text(),
        )


def intoracle(*words):
    """The JSON of a command. An error, a crash or a lack of time is a `Failure`."""
    with tempfile.TemporaryDirectory() as folder:
        report = Path(folder) / "report.json"
        command = [sys.executable, "-m", "oracle", *words, "--json", report]
        try:
            done = subprocess.run(command, capture_output=True, text=True, timeout=SECONDS)
        except subprocess.TimeoutExpired:
            raise Failure(f"no answer in {SECONDS} seconds") from None
        if "Traceback" in done.stderr:
            raise Failure(f"crash: {done.stderr.splitlines()[-1]}")
        if not report.exists() or not report.stat().st_size:
            raise Failure(f"error: {brief(done.stderr) or f'status {done.returncode}, and no JSON'}")
        return json.loads(report.read_text())


def brief(text):
    return " ".join(str(text).split())[:300]


def each_of(work, items, jobs):
    """What `work` gives for each item, or its `Failure`."""

    def attempt(item):
        try:
            return work(item)
        except Failure as failure:
            return failure

    with ThreadPoolExecutor(jobs) as pool:
        yield from zip(items, pool.map(attempt, items), strict=True)


class Tally:
    """Counts by language, and the number of failures."""

    def __init__(self, *columns):
        self.columns, self.counts, self.failures = columns, Counter(), 0

    def count(self, language, column, number=1):
        self.counts[language, column] += number

    def fail(self, entry, step, cause):
        self.failures += 1
        print(f"- {entry.language} `{entry.label}`, {step}: {cause}", flush=True)

    def show(self, heading):
        rows = {
            language: [self.counts[language, column] for column in self.columns]
            for language in SUFFIXES
            if self.counts[language, self.columns[0]]
        }
        rows["all"] = list(map(sum, zip(*rows.values(), strict=True)))
        print(f"\n| {heading} | {' | '.join(self.columns)} |\n|---|{'--:|' * len(self.columns)}")
        for language, row in rows.items():
            print(f"| {language} | {' | '.join(f'{number:,}' for number in row)} |")
        print(flush=True)


def read(entries, options):
    """A function that is undefined somewhere differs from itself, which is no failure."""
    tally = Tally("functions", "read", "proved", "sampled", "differs")
    for entry, report in each_of(
        lambda entry: intoracle("equiv", *entry.side(), *entry.side(), *entry.options), entries, options.jobs
    ):
        tally.count(entry.language, "functions")
        if isinstance(report, Failure):
            tally.fail(entry, "read", report)
        else:
            tally.count(entry.language, "read")
            tally.count(entry.language, report["verdict"])
    tally.show("Read")
    return tally.failures


def changed(text, line, old, new):
    lines = text.split("\n")
    if old not in lines[line - 1]:
        raise ValueError(f"line {line} has no {old}: {lines[line - 1]}")
    lines[line - 1] = lines[line - 1].replace(old, new, 1)
    return "\n".join(lines)


def witness_of(entry):
    with tempfile.TemporaryDirectory() as folder:
        copy = shutil.copytree(entry.path.parent, Path(folder) / entry.path.parent.name) / entry.path.name
        copy.write_bytes(changed(copy.read_bytes().decode("latin-1"), *entry.change).encode("latin-1"))
        report = intoracle("equiv", *entry.side(), *entry.side(copy), *entry.options)
    if report["verdict"] != "differs":
        raise Failure(f"{report['verdict']}, not differs: {report.get('reason', 'a wrong proof')}")
    return report


def changes(entries, options):
    """A witness is confirmed if the two real runs differ at it."""
    tally, found, jobs = Tally("changes", "differs", "confirmed"), [], []
    for entry, report in each_of(witness_of, entries, options.jobs):
        tally.count(entry.language, "changes")
        if isinstance(report, Failure):
            tally.fail(entry, "change", report)
            continue
        tally.count(entry.language, "differs")
        row = tuple(map(int, report["witness"].values()))
        if not entry.takes(len(row)):
            tally.fail(entry, "change", f"the witness {report['witness']} does not fit the parameters")
            continue
        found.append((entry, report))
        for code in (entry.code, changed(entry.code, entry.signature["line"], *entry.change[1:])):
            function = entry.runnable(code)
            jobs.append((function._replace(parameters=function.parameters[: len(row)]), [row]))
    results = run_all(jobs)
    for (entry, report), before, after in zip(found, results[::2], results[1::2], strict=True):
        if errors := [each for each in (before, after) if isinstance(each, BuildError)]:
            tally.fail(entry, "change", f"the stand-alone copy does not compile: {brief(errors[0])}")
        elif before == after:
            said = f"equiv says {report['outcomes']}"
            tally.fail(entry, "change", f"both really give {before[0]} at the witness {report['witness']}; {said}")
        else:
            tally.count(entry.language, "confirmed")
    tally.show("Changed")
    return tally.failures


def port_of(entry, target, keep):
    start = time.monotonic()
    report = intoracle("port", *entry.side(), "--to", target, *entry.options, "--name", "ported")
    port = Port(entry, Function.of(target, report), report, time.monotonic() - start)
    if keep:
        keep.mkdir(parents=True, exist_ok=True)
        (keep / f"{entry.label}{SUFFIXES[target]}").write_text(report["code"])
        (keep / f"{entry.label}.{target}.json").write_text(json.dumps(report, indent=2))
    if not entry.takes(len(port.function.ranges)) or port.function.ranges != port.original.ranges:
        raise Failure(f"it takes {port.function.ranges}, and the original {entry.runnable().ranges}")
    return port


def ports(entries, options):
    columns = ("ports", "written", "proved", "sampled", "differs", "compile", "agree", "inputs", "left out")
    tally, written = Tally(*columns), []
    wanted = [(entry, target) for entry in entries for target in options.to or SUFFIXES if target != entry.language]
    for (entry, target), port in each_of(lambda pair: port_of(*pair, options.keep), wanted, options.jobs):
        tally.count(target, "ports")
        if isinstance(port, Failure):
            tally.fail(entry, f"to {target}", port)
            continue
        written.append(port)
        tally.count(target, "written")
        tally.count(target, port.report["verdict"])
        if port.report["verdict"] == "differs":
            tally.fail(entry, f"to {target}", "its own verdict is differs")
    expected = outcomes_of(list(dict.fromkeys(port.original for port in written)))
    cases = [cases_for(port, expected[port.original]) for port in written]
    results = run_all((port.function, asked) for port, asked in zip(written, cases, strict=True))
    clean = sum(judge(*each, tally) for each in zip(written, cases, results, strict=True))
    tally.show("Ported to")
    if tally.counts["c", "compile"]:
        print(f"Ports to C that are undefined at no input: {clean} of {tally.counts['c', 'compile']}.\n")
    show_details(written, expected)
    return tally.failures


def outcomes_of(originals):
    """Each function's outcome by input.

    A function that hangs mostly does so for one sign or for large numbers. The inputs that were skipped therefore get
    a second run, for each combination of signs apart, with the small ones first.
    """
    expected, again = {}, []
    for function, outcomes in zip(
        originals, run_all((each, inputs_of(each.ranges)) for each in originals), strict=True
    ):
        if isinstance(outcomes, BuildError):
            raise outcomes
        expected[function] = dict(zip(inputs_of(function.ranges), outcomes, strict=True))
        skipped = [row for row, outcome in expected[function].items() if outcome == "skipped"]
        again += [(function, list(rows)) for _, rows in groupby(sorted(skipped, key=order), lambda row: order(row)[0])]
    for (function, rows), outcomes in zip(again, run_all(again), strict=True):
        expected[function].update(zip(rows, outcomes, strict=True))
    return expected


def order(row):
    return [number < 0 for number in row], sum(map(abs, row))


def cases_for(port, outcomes):
    """The original's outcome by input. Ported C must also be defined where the original is undefined or inexact."""
    unasked = ("hang", "skipped") if port.function.language == "c" else UNSETTLED
    return {row: outcome for row, outcome in outcomes.items() if outcome not in unasked}


def judge(port, cases, outcomes, tally):
    """Counts what a port's run shows, and gives whether it is C that was defined at every input."""
    entry, target = port.entry, port.function.language
    if isinstance(outcomes, BuildError):
        tally.fail(entry, f"to {target}", f"it does not compile: {brief(outcomes)}")
        return False
    tally.count(target, "compile")
    got = dict(zip(cases, outcomes, strict=True))
    compared = [row for row in cases if cases[row] not in UNSETTLED]
    tally.count(target, "inputs", len(compared))
    tally.count(target, "left out", len(inputs_of(port.function.ranges)) - len(compared))
    if wrong := [row for row in compared if got[row] != cases[row]]:
        row = min(wrong, key=lambda row: (got[row] == "skipped", sum(map(abs, row))))
        example = f"at {row} it gives {got[row]} for {cases[row]}"
        cause = f"{port.report['verdict']}, but wrong at {len(wrong):,} of {len(compared):,} inputs; {example}"
        tally.fail(entry, f"to {target}", cause)
    elif not compared:
        tally.fail(entry, f"to {target}", "the original has a settled outcome at no input")
    else:
        tally.count(target, "agree")
    if undefined := [row for row in cases if got[row] == "undefined"]:
        row = min(undefined, key=lambda row: (cases[row] in UNSETTLED, sum(map(abs, row))))
        cause = f"undefined at {len(undefined):,} inputs, such as {row}, where the original gives {cases[row]}"
        tally.fail(entry, f"to {target}", cause)
    return target == "c" and not undefined


def show_details(written, expected):
    """Each port's verdict and seconds, and the inputs that were left out for each function."""
    if not written:
        return
    print(f"| Function | {' | '.join(SUFFIXES)} | Left out |\n|---|{'---|' * (len(SUFFIXES) + 1)}")
    for label in dict.fromkeys(port.entry.label for port in written):
        own = [port for port in written if port.entry.label == label]
        cells = {port.function.language: f"{port.report['verdict']} {port.seconds:.1f}" for port in own}
        left_out = Counter(outcome for outcome in expected[own[0].original].values() if outcome in UNSETTLED)
        reasons = ", ".join(f"{count:,} {outcome}" for outcome, count in left_out.items())
        print(f"| `{label}` | {' | '.join(cells.get(target, '') for target in SUFFIXES)} | {reasons} |")
    seconds = [port.seconds for port in written]
    print(f"\nA port takes {statistics.median(seconds):.1f} seconds at the median, and {max(seconds):.1f} at most.")


STEPS = {"read": read, "changes": changes, "ports": ports}


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("--only", action="append", metavar="NAME", help="a function, a folder, both, or a language")
    parser.add_argument("--to", action="append", choices=SUFFIXES)
    parser.add_argument("--jobs", type=int, default=1, metavar="N")
    parser.add_argument("--step", action="append", choices=STEPS)
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="where to save the ports")
    options = parser.parse_args()
    entries = [entry for entry in entries_of(options.corpus) if not options.only or names_of(entry) & {*options.only}]
    if not entries:
        parser.error("no function is chosen")
    return sum(STEPS[step](entries, options) for step in options.step or STEPS) > 0


def names_of(entry):
    return {entry.label, entry.function, entry.function.partition("(")[0], entry.path.parent.name, entry.language}


if __name__ == "__main__":
    sys.exit(main())
