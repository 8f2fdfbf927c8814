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
from oracle.drive.programs.measuring import Measures
from oracle.drive.programs.reducing import reduced
from oracle.drive.programs.trials import Trial, run_program
from oracle.spec import Spec
from oracle.spec.document import Fields

Symptom = Literal["death", "unassembled", "crash", "hang", "wrong"]
"""At a `death` the compiler or interpreter itself crashes, and at a `crash` the program that it built."""

_TIMEOUTS_TO_SHRINK = 5
_PATIENCE = 10
# A small compiler may refuse a program by SIGABRT. A shell passes these signals on as 128 plus their number.
_DEATH = re.compile(r"(SIG(ILL|BUS|FPE|SEGV)|exit status 13[2569])\b")


class FailedStep(NamedTuple):
    """A program that did not work on that rung. If it `is_wrong`, it is known not to print what it should."""

    name: str
    rung: Implementation
    trial: Trial
    is_wrong: bool = False


class HarnessFault(NamedTuple):
    """A valid program that the implementation spoils. It prints what is `wanted`, if a `referee` was there to tell."""

    step: str
    rung: Implementation
    trial: Trial
    symptom: Symptom
    referee: Implementation | None = None
    wanted: str | None = None


def fault_in(step: FailedStep, spec: Spec, scratch: Path) -> HarnessFault | None:
    """The step's fault. None where the program was only refused, lacks a library, or may be at fault itself."""
    rung, trial = step.rung, step.trial
    if not rung.manifest.referees or not (symptom := symptom_of(step)):
        return None
    fault, measures = HarnessFault(step.name, rung, trial, symptom), Measures(scratch)
    referees = [with_rung(rung, Fields(each)) for each in rung.manifest.referees]
    is_valid = not rung.has_own_templates and all(each.what_is_missing() for each in referees)
    for referee in referees:
        ruling = run_program(referee, spec, trial.program, scratch, spare=_PATIENCE)
        if ruling.ended_well and _shows(fault, trial, ruling):
            is_valid = True
            # With other sizes, a smaller program could differ by right.
            if symptom != "wrong" or measures.are_alike(rung, referee, spec):
                return fault._replace(referee=referee, wanted=ruling.output)
    return fault if is_valid else None


def shrunk(fault: HarnessFault, spec: Spec, scratch: Path) -> HarnessFault:
    """The fault in the smallest program that is found in time. Without a referee it stays as it is, as a hang does."""
    if not fault.referee or fault.symptom == "hang":
        return fault
    rung, referee = (replace(each, keeps_files=False) for each in (fault.rung, fault.referee))
    due, best = time.monotonic() + _TIMEOUTS_TO_SHRINK * rung.manifest.timeout, [fault]

    def is_kept(program: str) -> bool:
        ruling = run_program(referee, spec, program, scratch)
        if not ruling.ended_well or not _shows(fault, trial := run_program(rung, spec, program, scratch), ruling):
            return False
        best.append(fault._replace(trial=trial, wanted=ruling.output))
        return True

    # Its layout is new, so it is tried once more.
    is_kept(reduced(fault.trial.program, lambda program: time.monotonic() < due and is_kept(program)))
    return best[-1]


def _breakage(rung: Implementation, trial: Trial) -> Symptom | None:
    """A symptom that needs no comparison. A name that the program uses and the linker misses is a library's."""
    if _DEATH.match(trial.last_words):
        return "crash" if trial.built and rung.manifest.build else "death"
    found = re.finditer(rung.manifest.unassembled, trial.complaint) if rung.manifest.unassembled else iter(())
    names = () if trial.built else (each.groupdict().get("name") for each in found)
    return "unassembled" if any(name not in re.findall(r"\w+", trial.program) for name in names) else None


def symptom_of(step: FailedStep) -> Symptom | None:
    """How the step went wrong, if it was more than refused."""
    if (broken := _breakage(step.rung, step.trial)) or not step.is_wrong or not step.trial.built:
        return broken
    return "hang" if step.trial.hung else "wrong" if step.trial.ended_well else None


def _shows(fault: HarnessFault, trial: Trial, ruling: Trial) -> bool:
    """Whether the trial has the fault's symptom. An emulator may print more than the program does."""
    if fault.symptom == "wrong":
        return trial.ended_well and "".join(ruling.output.split()) not in "".join(trial.output.split())
    if fault.symptom == "hang":
        return trial.hung
    return _breakage(fault.rung, trial) == fault.symptom and trial.ending == fault.trial.ending


def described(fault: HarnessFault) -> str:
    """What goes wrong, to follow the words "a valid program"."""
    return {
        "death": "makes it crash",
        "unassembled": "is compiled to code that cannot be assembled or linked",
        "crash": f"dies of {fault.trial.ending}",
        "hang": "does not end",
        "wrong": "prints something wrong",
    }[fault.symptom]
