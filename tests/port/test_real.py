"""Ports are proved, they compile, and when they are really run they give what their originals give."""

import pytest

from oracle.compare.sides import load_languages
from oracle.port.porting import write_port
from tests import porting
from tests.functions.corpus import LANGUAGES, cases
from tests.port.running import as_function
from tests.support import need, soak

SHARES = 3


def fault_of(case, outcomes):
    """A port of C that UBSan objects to gives `undefined`, which no settled outcome of the original equals."""
    if isinstance(outcomes, porting.BuildError):
        return f"does not compile: {outcomes}"
    for row, wanted, found in zip(case.inputs, case.outcomes, outcomes, strict=True):
        if wanted not in porting.UNSETTLED and found != wanted:
            return f"gives {found} at {row}, and the original {wanted}"
    return ""


@pytest.mark.parametrize("share", [0, *(pytest.param(each, marks=soak) for each in range(1, SHARES))])
@pytest.mark.parametrize("target", LANGUAGES)
def test_ports_agree_with_their_originals(target, share):
    """Each target starts at another function, so that one share has nearly all of them."""
    need(*porting.PROGRAMS[target])
    own = cases("constructs", [each for each in LANGUAGES if each != target])
    faults, jobs = {}, {}
    for case in own[(share + LANGUAGES.index(target)) % SHARES :: SHARES]:
        try:
            port = write_port(load_languages((case.language, target), {}), case.text, case.terms, "", 60, 0)
        except Exception as error:
            faults[case] = f"is not written: {error!r}"
            continue
        # Where the original leaves the integers, no proof can speak of every input.
        is_settled = port or (port.proof.verdict == "sampled" and "other" in case.outcomes)
        faults[case] = "" if is_settled else f"is not proved: {port.proof!r}"
        jobs[case] = as_function(target, port), case.inputs
    for case, outcomes in zip(jobs, porting.run_all(jobs.values(), 20), strict=True):
        faults[case] = fault_of(case, outcomes) or faults[case]
    assert not any(faults.values()), "\n".join(f"{case} {fault}" for case, fault in faults.items() if fault)
