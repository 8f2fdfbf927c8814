import pytest

from oracle.check.model.results import Counts, Finding, Report, Run

HOSTILE = "]]></failure></script><i id=x>\"'&amp;{{ 1 }}<!--\x00\x1b[2J\r\ufffe\ud800|[a](http://b) @c\n````\n# d\n<i>"


@pytest.fixture
def hostile():
    """A report with markup and control characters wherever text can come from outside."""
    texts = dict.fromkeys(["id", "op", "form", "source", "expected", "observed", "rule", "reproducer"], HOSTILE)
    finding = Finding(**texts, operands=(HOSTILE,), count=1, hint=HOSTILE, symptom=HOSTILE)
    run = Run(
        implementation=HOSTILE,
        version=HOSTILE,
        spec=HOSTILE,
        parameters={HOSTILE: HOSTILE},
        counts=Counts(checked=1, disagreed=1),
        findings=(finding,),
        operators={HOSTILE: 1},
        forms={HOSTILE: 1},
        notes=(HOSTILE,),
        error=HOSTILE,
    )
    return Report(format=1, seed=HOSTILE, selection=HOSTILE, runs=(run,), complete=False)
