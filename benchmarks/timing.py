"""Running a command of this checkout or of the release, and measuring it. It works in the current folder, on Linux."""

import json
import os
import re
import subprocess
import sys
import time
from collections import Counter
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).absolute().parents[1]
NOW, RELEASE = "", "f19e2f3"
_REPORTING = ("check", "verify", "tour")
_COUNTING_CPU = """
import atexit, os, runpy
atexit.register(lambda: open("cpu", "w").write(" ".join(map(str, os.times()))))
runpy.run_module("oracle", run_name="__main__")
"""


class Measured(NamedTuple):
    """`megabytes` is the peak of the largest of our own processes. `counts` are summed over the runs."""

    seconds: float
    megabytes: float
    counts: Counter
    output: str

    @property
    def rate(self):
        return self.counts["checked"] / self.seconds


@cache
def _environment(commit):
    tree = Path(commit).absolute() if commit else ROOT
    if commit:
        tree.mkdir()
        archive = subprocess.run(["git", "-C", ROOT, "archive", commit], check=True, capture_output=True).stdout
        subprocess.run(["tar", "-x", "-C", tree], input=archive, check=True)
    subprocess.run([sys.executable, "-m", "compileall", "-q", tree / "oracle"], check=True)
    return {**os.environ, "PYTHONPATH": str(tree)}


def _largest(pid):
    """Workers are the children that have the same command line."""
    sizes = [0]
    with suppress(OSError):
        own = Path(f"/proc/{pid}/cmdline").read_bytes()
        for each in (pid, *Path(f"/proc/{pid}/task/{pid}/children").read_text().split()):
            if Path(f"/proc/{each}/cmdline").read_bytes() == own:
                sizes += map(int, re.findall(r"VmHWM:\s*(\d+)", Path(f"/proc/{each}/status").read_text()))
    return max(sizes) / 1024


def measured(commit, *arguments, start=("-m", "oracle")):
    report, output, environment = Path("report.json"), Path("output.txt"), _environment(commit)
    reports = arguments[0] in _REPORTING
    words = [sys.executable, *start, *map(str, arguments), *(["--json", report] if reports else [])]
    began, megabytes = time.monotonic(), 0
    with output.open("w") as sink, subprocess.Popen(words, env=environment, stdout=sink, stderr=sink) as process:
        while process.poll() is None:
            megabytes = max(megabytes, _largest(process.pid))
            time.sleep(0.1 if reports else 0.005)
    seconds = time.monotonic() - began
    assert process.returncode in (0, 1), output.read_text()
    runs = json.loads(report.read_text())["runs"] if reports else []
    return Measured(seconds, megabytes, sum((Counter(run["counts"]) for run in runs), Counter()), output.read_text())


def cpu_seconds(commit, *arguments):
    """A check with one job, with the CPU seconds of our own process and of the programs that it ran."""
    done = measured(commit, *arguments, "--jobs", 1, start=("-c", _COUNTING_CPU))
    times = [float(word) for word in Path("cpu").read_text().split()]
    return done, sum(times[:2]), sum(times[2:4])
