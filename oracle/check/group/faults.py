"""The findings for faults that discovery met."""

import json
import re
from pathlib import Path

from oracle.check.model.failures import Key
from oracle.check.model.results import HARNESS_FAULT, Finding
from oracle.check.start.subject import Subject
from oracle.drive.programs.faults import HarnessFault, described, shrunk
from oracle.drive.programs.recipes import shell_lines
from oracle.drive.programs.templates import Templates
from oracle.values.text import excerpt

NO_LONGER_MET = "the harness no longer meets this fault"
_OUTPUT_CHARACTERS = 100


def fault_id(subject: Subject, fault: HarnessFault) -> str:
    """It stays the same as long as that step of discovery fails in that way."""
    return Key("", "harness", fault.symptom, fault.step).identify(subject.implementation.label, subject.spec)


def fault_finding(subject: Subject, fault: HarnessFault, scratch: Path | None) -> Finding:
    """The fault as a finding. It is shrunk in `scratch`, unless the known file accepts it."""
    id = fault_id(subject, fault)
    is_known = bool(subject.pin and id in subject.pin.faults)
    whole, fault = fault, shrunk(fault, subject.spec, scratch) if scratch and not is_known else fault
    origin = " of our harness" if fault.trial.program == whole.trial.program else ", cut down from our harness,"
    rung, trial = fault.rung, fault.trial
    file = next(iter(rung.manifest.files))
    expected, observed = {
        "unassembled": ("compiles", f"reject:{trial.last_words}"),
        "death": ("no crash", f"crash:{trial.last_words}"),
        "hang": ("it to run to its end", f"hang:{trial.ending}"),
        "crash": ("it to run to its end", f"crash:{trial.last_words}"),
        "wrong": ("other output" if fault.wanted is None else _quoted(fault.wanted), _quoted(trial.output)),
    }[fault.symptom]
    return Finding(
        id=id,
        about=f"A valid program{origin} {described(fault)}",
        cause=id,
        op="",
        form="",
        source=trial.program.strip(),
        operands=(),
        expected=expected,
        observed=observed,
        rule="",
        hint="the check went on by another way, which does not need this",
        count=0,
        reproducer=trial.program,
        file=file,
        command=shell_lines(rung, "", file, Templates(subject.spec, rung).helpers, ""),
        symptom=HARNESS_FAULT,
        repeatable="always",
        known=is_known,
    )


def _quoted(output: str) -> str:
    text = excerpt(re.sub(r"\s+", " ", output).strip(), _OUTPUT_CHARACTERS)
    return f"the output {json.dumps(text)}" if text else "no output"
