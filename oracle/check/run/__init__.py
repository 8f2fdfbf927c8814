"""Step 3: put questions to the implementation, in this process or in others."""

from pathlib import Path

from oracle.check.run.machine_runner import MachineRunner
from oracle.check.run.runner import Runner
from oracle.check.start.subject import Subject


def open_runner(subject: Subject, scratch: Path) -> Runner:
    """For a subject that is prepared. `scratch` is a folder that the caller removes afterwards."""
    runs_programs = any(form.shares.programs for form in subject.offered)
    return (MachineRunner if runs_programs else Runner)(subject, scratch)
