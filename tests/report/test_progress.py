"""What a check says while it runs."""

import io

import pytest
from rich.console import Console

from oracle.check.group.groups import Totals
from oracle.report.checks import progress
from oracle.report.checks.terminal import Terminal


@pytest.mark.parametrize(("share", "advises", "times"), [(0.05, True, 1), (0.05, False, 0), (0.3, True, 0)])
def test_a_slow_default_check_says_once_how_to_shorten_it(share, advises, times, monkeypatch):
    console = Console(file=io.StringIO(), width=300)
    shown = progress.ShownProgress(Terminal(console), console, advises=advises)
    for step in range(3):
        monkeypatch.setattr(progress.time, "monotonic", lambda step=step: 30.0 * step)
        shown.advanced("slow", share * step, Totals())
    assert console.file.getvalue().count("about 10 minutes; --time 60") == times
