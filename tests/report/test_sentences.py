"""The lines in which a report speaks of a run."""

from types import SimpleNamespace

import pytest

from oracle.check.model.results import Run
from oracle.report.checks.sentences import headline


@pytest.mark.parametrize(
    ("version", "name"),
    [("Python 3.11.7 [GCC 12.2.0]", "mine 3.11.7"), ("MicroPython 8deecec6c9; linux [GCC 15.3.0] version", "mine")],
)
def test_a_headline_does_not_take_the_release_of_the_compiler_that_built_it(version, name):
    finding = SimpleNamespace(symptom="crash", known=False, count=0)
    assert headline(Run(implementation="mine", spec="python", version=version), finding) == f"{name}: crash"
