"""Faults that the programs of discovery meet: telling them from refusals, and shrinking them.

A *referee* is another compiler, which says whether a program is still valid and what it prints.
"""

import re
import time
from dataclasses import replace
from pathlib import Path
from typing import Literal, NamedTuple

from oracle.drive.manifests.implementation import Implementation
from oracle.drive.manifests.ladders import with_rung
from oracle.drive.programs.reducing import reduced
from oracle.drive.programs.trials import Trial, run_program
from oracle.spec import Spec
from oracle.spec.document import Fields

Symptom = Literal["unassembled", "crash", "wrong"]

_SECONDS_TO_SHRINK = 20
_PATIENCE = 10


class FailedStep(NamedTuple):
    """A program that did not work on that rung. If it `is_wrong`, it is known to print something wrong."""

    name: str
    rung: Implementation
    trial: Trial
    is_wrong: bool = False


class HarnessFault(NamedTuple):
    """A valid program that the implementation accepts, and spoils. `wanted` is what it prints, if a referee told."""

    step: str
    rung: Implementation
    trial: Trial
    symptom: Symptom
    wanted: str | None = None


def fault_in(step: FailedStep, spec: Spec, scratch: Path) -> HarnessFault | None:
    """The step's fault. None where the program was only refused, lacks a library, or may be at fault itself."""
    rung, trial = step.rung, step.trial
    symptom = _breakage(rung, trial) or ("wrong" if step.is_wrong and trial.ended_well else None)
    if not symptom or not rung.manifest.referee:
        return None
    fault, referee = HarnessFault(step.name, rung, trial, symptom), _referee(rung)
    if referee.what_is_missing():
        return None if rung.has_own_templates else fault
    ruling = run_program(referee, spec, trial.program, scratch, spare=_PATIENCE)
    return fault._replace(wanted=ruling.output) if ruling.ended_well and _shows(fault, trial, ruling) else None


def shrunk(fault: HarnessFault, spec: Spec, scratch: Path) -> HarnessFault:
    """The fault in the smallest program that is found in time. Without a referee it stays as it is."""
    if fault.wanted is None:
        return fault
    rung, due, best = replace(fault.rung, keeps_files=False), time.monotonic() + _SECONDS_TO_SHRINK, [fault]
    referee = _referee(rung)

    def is_kept(program: str) -> bool:
        ruling = run_program(referee, spec, program, scratch)
        if not ruling.ended_well or not _shows(fault, trial := run_program(rung, spec, program, scratch), ruling):
            return False
        best.append(fault._replace(trial=trial, wanted=ruling.output))
        return True

    # Its layout is new, so it is tried once more.
    is_kept(reduced(fault.trial.program, lambda program: time.monotonic() < due and is_kept(program)))
    return best[-1]


def _referee(rung: Implementation) -> Implementation:
    return with_rung(rung, Fields(rung.manifest.referee))


def _breakage(rung: Implementation, trial: Trial) -> Symptom | None:
    """A symptom that needs no comparison. A name that the program uses and the linker misses is a library's."""
    if trial.built:
        # An interpreter may say by a crash that it lacks something, as a compiler may.
        return "crash" if rung.manifest.build and trial.ending.startswith("SIG") else None
    found = list(re.finditer(rung.manifest.unassembled, trial.complaint)) if rung.manifest.unassembled else []
    names = (each.groupdict().get("name") for each in found)
    return "unassembled" if any(name not in re.findall(r"\w+", trial.program) for name in names) else None


def _shows(fault: HarnessFault, trial: Trial, ruling: Trial) -> bool:
    """Whether the trial has the fault's symptom. An emulator may print more than the program does."""
    if fault.symptom == "wrong":
        return trial.ended_well and "".join(ruling.output.split()) not in "".join(trial.output.split())
    return _breakage(fault.rung, trial) == fault.symptom and trial.ending == fault.trial.ending


def described(fault: HarnessFault) -> str:
    """What goes wrong, to follow the words "a valid program"."""
    return {
        "unassembled": "is compiled to code that cannot be assembled or linked",
        "crash": f"dies of {fault.trial.ending}",
        "wrong": "prints something wrong",
    }[fault.symptom]
