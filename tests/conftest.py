"""With INTORACLE_NO_SKIPS set, as in CI, a skipped test fails.

Exempt are the tests of what CI cannot install: programs that Debian does not package, and data beside the checkout.
"""

import gc
import os
import sys
from pathlib import Path

import pytest

# As the command sets them.
sys.set_int_max_str_digits(0)
gc.set_threshold(200_000)
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# Where `python3` is a shim, as under pyenv, each start would take ten times as long.
os.environ["PATH"] = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
# The commands under test would append to the summary of the job that runs these tests.
os.environ.pop("GITHUB_STEP_SUMMARY", None)


def _forbid_skip(report):
    is_skip = report.skipped and not hasattr(report, "wasxfail")
    is_exempt = is_skip and ("unpackaged" in report.nodeid or "not beside" in str(report.longrepr))
    if is_skip and not is_exempt and os.environ.get("INTORACLE_NO_SKIPS"):
        report.outcome = "failed"
        report.longrepr = f"skipped, which INTORACLE_NO_SKIPS forbids: {report.longrepr}"
    return report


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    return _forbid_skip((yield))


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report():
    return _forbid_skip((yield))
