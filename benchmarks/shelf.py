"""How long a default check takes to meet each known bug of the releases in shelf.yaml. Prints Markdown.

python benchmarks/shelf.py FOLDER [SEEDS [RELEASE]]

What is not from Debian is installed below FOLDER, the first time. RELEASE is a regular expression for their names.
"""

import re
import shutil
import subprocess
import sys
import time
from pathlib import Path

import yaml
from bugs import HERE, JOBS, Stopwatch, show

from oracle.check.checker import run_check
from oracle.check.model.options import Options
from oracle.drive.manifests.lookup import load

RELEASES = yaml.safe_load((HERE / "shelf.yaml").read_text())


class UntilAll(Stopwatch):
    """Stops the check once it has met each of the bugs."""

    def __init__(self, bugs):
        super().__init__()
        self.bugs, self.met = bugs, {}

    def advanced(self, name, share, totals):
        super().advanced(name, share, totals)
        for bug, pattern in self.bugs.items():
            if times := [seconds for text, seconds in self.seen.items() if re.search(pattern, text)]:
                self.met[bug] = min(times)
        if len(self.met) == len(self.bugs):
            raise KeyboardInterrupt


def installed(name, release, folder):
    """The release as an IMPL. One from Debian must be on PATH already."""
    prefix = Path(folder, re.sub(r"\W+", "-", release.get("conda") or release.get("pip") or name)).absolute()
    steps = []
    if "conda" in release:
        steps = [["micromamba", "create", "-qy", "-p", prefix, "-c", "conda-forge", *release["conda"].split()]]
    elif "pip" in release:
        steps = [[sys.executable, "-m", "venv", prefix], [prefix / "bin/pip", "install", "-q", *release["pip"].split()]]
    for step in [] if prefix.exists() else steps:
        if subprocess.run(step, stdout=sys.stderr, check=False).returncode:
            shutil.rmtree(prefix, ignore_errors=True)
            sys.exit(f"{name} does not install")
    return release["check"].replace("{bin}", str(prefix / "bin"))


def timed(reference, bugs, seed, version="", **options):
    """The seconds to each bug that a check of that version meets, and those that it ran."""
    watch, options = UntilAll(bugs), Options(seed=seed, corpus=False, jobs=JOBS, **options)
    (run,) = run_check(load(reference, effort=1), options, listener=watch).report.runs
    if version not in run.version:
        sys.exit(f"{reference} is not {version}: it says '{run.version}'")
    return watch.met, time.monotonic() - watch.began


def main(folder, seeds=1, wanted=""):
    rows = []
    for name, release in RELEASES.items():
        if not re.search(wanted, name):
            continue
        reference = installed(name, release, folder)
        checks = [timed(reference, release["bugs"], seed, release["version"]) for seed in range(1, int(seeds) + 1)]
        for bug in release["bugs"]:
            times = (f"{met[bug]:.0f}" if bug in met else f"missed in {whole:.0f}" for met, whole in checks)
            rows.append((name, bug, ", ".join(times)))
            print(rows[-1], file=sys.stderr, flush=True)
    show(rows, "Release", "Bug", "Seconds to it, on each seed")


if __name__ == "__main__":
    Path(sys.argv[1]).mkdir(parents=True, exist_ok=True)
    main(*sys.argv[1:])
