"""What the failure of a program is called. This says most of a minimal one."""

from oracle.check.model.failures import Failure
from oracle.semantics.machines.requirements import Requirement, line_requirement, requirements, silence_requirement
from oracle.semantics.machines.symptoms import EXITS_ZERO, HIDDEN_RESULTS, NO_MESSAGE, STRAY_OUTPUT, WRONG_LAYOUT
from oracle.spec import Spec
from oracle.values.programs import is_program


def program_symptom(failure: Failure) -> str:
    """Stray output is one mistake, whether or not it hides the results."""
    symptom = failure.observed.rule.text if is_program(failure.case) and failure.observed.rule else ""
    return STRAY_OUTPUT if symptom == HIDDEN_RESULTS else symptom


def suspects(spec: Spec, failure: Failure) -> tuple[Requirement, ...]:
    """The requirements whose breach could explain the failure, from the lowest to the highest."""
    if program_symptom(failure) == STRAY_OUTPUT:
        return (silence_requirement(spec),)
    return (line_requirement(spec),) if program_symptom(failure) == WRONG_LAYOUT else requirements(spec, failure.case)


def broken_requirement(spec: Spec, failure: Failure) -> Requirement:
    return suspects(spec, failure)[-1]


def topic(spec: Spec, failure: Failure) -> str:
    """A machine reports all its errors in one way, so a mistake in that is one mistake."""
    symptom = program_symptom(failure)
    return symptom if symptom in (EXITS_ZERO, NO_MESSAGE) else broken_requirement(spec, failure).topic
