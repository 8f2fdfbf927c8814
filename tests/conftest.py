"""With INTORACLE_NO_SKIPS set, as in CI, only a test of a program that Debian does not package may be skipped."""

import os
import sys

import pytest

sys.set_int_max_str_digits(0)
# The commands under test would append to the summary of the job that runs these tests.
os.environ.pop("GITHUB_STEP_SUMMARY", None)


def _forbid_skip(report):
    is_skip = report.skipped and not hasattr(report, "wasxfail")
    if is_skip and os.environ.get("INTORACLE_NO_SKIPS") and "unpackaged" not in report.nodeid:
        report.outcome = "failed"
        report.longrepr = f"skipped, which INTORACLE_NO_SKIPS forbids: {report.longrepr}"
    return report


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    return _forbid_skip((yield))


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report():
    return _forbid_skip((yield))
