"""Measuring a parameter by programs of the manifest's own, which rely on no harness."""

import re
from pathlib import Path

from oracle.check.start.subject import Subject
from oracle.drive.programs.templates import Templates
from oracle.drive.programs.trials import run_program


def measured(subject: Subject, key: str, scratch: Path) -> list[str]:
    """The choices that the measures leave. All are left if the measures contradict each other."""
    implementation, spec = subject.implementation, subject.spec
    left = choices = list(spec.table.parameters[key].choices)
    for measure in implementation.manifest.measures.get(key, ()) if implementation.manifest.may_be_small else ():
        program = Templates(spec, implementation).render(measure.trial)
        if len(left) < 2 or not program.strip():
            break
        trial = run_program(implementation, spec, program, scratch)
        if trial.hung:
            break
        for said, fitting in measure.choices.items():
            if re.search(said, trial.said, re.MULTILINE):
                left = [choice for choice in left if choice in fitting]
    return left or choices
