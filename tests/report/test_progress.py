"""What a check says while it runs."""

import io

import pytest
from rich.console import Console

from oracle.check.checker import run_check
from oracle.check.group.groups import Totals
from oracle.check.model.options import Options
from oracle.report.checks import progress
from oracle.report.checks.terminal import Terminal
from tests.steps import support


@pytest.mark.parametrize(("share", "advises", "times"), [(0.05, True, 1), (0.05, False, 0), (0.3, True, 0)])
def test_a_slow_default_check_says_once_how_to_shorten_it(share, advises, times, monkeypatch):
    console = Console(file=io.StringIO(), width=300)
    shown = progress.ShownProgress(Terminal(console), console, advises=advises)
    for step in range(3):
        monkeypatch.setattr(progress.time, "monotonic", lambda step=step: 30.0 * step)
        shown.advanced("slow", share * step, Totals())
    assert console.file.getvalue().count("about 10 minutes; --time 60") == times


def lines_before_the_second_unit(function, known=None):
    """What is on standard error when the first unit of a check has ended, and when the whole check has."""
    errors, early = Console(file=io.StringIO(), width=300), []

    class Watching(progress.ShownProgress):
        def advanced(self, name, share, totals):
            if share and not early:
                early.append(errors.file.getvalue().splitlines())

    shown = Watching(Terminal(Console(file=io.StringIO())), errors, advises=False)
    options = Options(spec="c0", effort=0.02, seed=1, corpus=False)
    run_check([support.implementation(function)], options, known=known, listener=shown)
    return early[0], errors.file.getvalue().splitlines()


def test_a_failure_is_shown_as_soon_as_it_is_found():
    early, _ = lines_before_the_second_unit(support.wrong_in("c0", mul=lambda a, b: a * b + 1))
    assert (
        len(early) == 1 and early[0].startswith("mine: found in the runtime form: ") and "a * b: expected" in early[0]
    )


def test_a_bug_in_many_operators_does_not_flood_the_screen():
    wrong = dict.fromkeys(("add", "sub", "mul", "xor", "or", "and"), lambda a, b: 12345)
    assert len(lines_before_the_second_unit(support.wrong_in("c0", **wrong))[1]) == 4


def test_no_failure_is_shown_of_a_correct_implementation_or_of_a_known_bug():
    floors = support.wrong_in("c0", div=lambda a, b: a // b)
    known = support.checked(floors, seed=1, known=support.NOTHING_KNOWN, updating=True).known
    assert lines_before_the_second_unit(floors)[1]
    assert lines_before_the_second_unit(floors, known)[1] == lines_before_the_second_unit(support.correct)[1] == []
