"""Differential testing with the default programs of Csmith or YARPGen 1, against gcc -O0, for a given time."""

import itertools
import shutil
import subprocess
import tempfile
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

RUN_SECONDS = 1
# Programs are preprocessed against these, since Debian's chibicc cannot read the system's headers.
HEADERS = {
    "stdio.h": "int printf(const char *, ...);",
    "string.h": "int strcmp(const char *, const char *);",
    "assert.h": "#define assert(condition)",
    "math.h": "#define fabs(x) ((x) < 0 ? -(x) : (x))\n#define fabsf fabs",
}


def _output(command, folder, seconds=60):
    try:
        done = subprocess.run(command, cwd=folder, capture_output=True, timeout=seconds)
    except subprocess.TimeoutExpired:
        return None
    return done.stdout if done.returncode == 0 else None


def _csmith(seed, folder):
    subprocess.run(["csmith", "--seed", str(seed), "-o", "raw.c"], cwd=folder, check=True)


def _yarpgen(seed, folder):
    subprocess.run(
        ["yarpgen", "-q", "--std=c99", "-s", str(seed), "-d", "."], cwd=folder, check=True, capture_output=True
    )
    # The compilers under test take one file.
    header = Path(folder, "init.h")
    header.write_text("#pragma once\n" + header.read_text())
    Path(folder, "raw.c").write_text('#include "driver.c"\n#include "func.c"\n')


WRITERS = {"Csmith": _csmith, "YARPGen": _yarpgen}
INSTALLED = [tool for tool in WRITERS if shutil.which(tool.lower())]


def try_program(tool, compiler, seed):
    with tempfile.TemporaryDirectory() as folder:
        WRITERS[tool](seed, folder)
        for name, text in HEADERS.items():
            Path(folder, name).write_text(text + "\n")
        prepare = ["gcc", "-E", "-P", "-w", "-ffreestanding", "-I.", "-I/usr/include/csmith", "raw.c"]
        Path(folder, "main.c").write_bytes(_output(prepare, folder))
        subprocess.run(["gcc", "-w", "main.c", "-o", "reference"], cwd=folder, check=True)
        right = _output(["./reference"], folder, RUN_SECONDS)
        if right is None:
            return "endless"
        if _output([*compiler, "main.c", "-o", "tested"], folder) is None:
            return "not built"
        return "agreed" if _output(["./tested"], folder, 5 * RUN_SECONDS) == right else "differed"


def fuzz(tool, compiler, seconds, jobs, *, first_seed=1, stop_at_first=False):
    """The verdicts, and the seconds to the first program that differed."""
    began, seeds, verdicts, found = time.monotonic(), itertools.count(first_seed), Counter(), []

    def work(_):
        while time.monotonic() - began < seconds and not (stop_at_first and found):
            verdict = try_program(tool, compiler, next(seeds))
            verdicts[verdict] += 1
            if verdict == "differed":
                found.append(time.monotonic() - began)

    with ThreadPoolExecutor(jobs) as pool:
        list(pool.map(work, range(jobs)))
    return verdicts, min(found, default=None)
