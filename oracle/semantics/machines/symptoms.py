"""Whether the run of a program was the demanded one, and in words what each was."""

import json
import re

from oracle.semantics.machines.tracing import error_row
from oracle.spec import Spec
from oracle.values import Outcome, Rule, Value
from oracle.values.forms import PROGRAM
from oracle.values.programs import Execution

WRONG_LAYOUT = "wrong line breaks"
STRAY_OUTPUT = "stray output"
HIDDEN_RESULTS = "stray output that hides the results"
EXITS_ZERO = "error with exit status 0"
NO_MESSAGE = "error without a message on standard error"

_MISSING_ERROR, _UNEXPECTED_ERROR, _WRONG_OUTPUT = "missing error", "unexpected error", "wrong output"
PROGRAM_SYMPTOMS = (
    *("crash", "hang", _WRONG_OUTPUT, WRONG_LAYOUT, STRAY_OUTPUT),
    *(_MISSING_ERROR, _UNEXPECTED_ERROR, EXITS_ZERO, NO_MESSAGE),
)

_NUMBER = re.compile(r"-?[0-9]{1,80}")
_SHOWN_CHARACTERS = 120


def printed_numbers(output: str) -> list[int] | None:
    """The numbers in the output, or None where there is anything else in it."""
    words = output.split()
    return [int(word) for word in words] if all(map(_NUMBER.fullmatch, words)) else None


def judged(spec: Spec, expected: Outcome, execution: Execution) -> Outcome:
    """The run as an outcome. It has a rule only where the run is wrong, and that rule's text is the symptom."""
    symptom = _symptom(spec, expected, execution)
    if execution.unknown == "ending" or (execution.unknown == "message" and _wants_message(spec, expected, symptom)):
        return Outcome("skipped")
    if execution.noisy_output and not symptom:
        symptom = HIDDEN_RESULTS if _needs_results(expected, execution) else STRAY_OUTPUT
    is_noise = symptom in (STRAY_OUTPUT, HIDDEN_RESULTS) or not execution.is_legible
    shown = execution._replace(output=execution.noisy_output, noisy_output="") if is_noise else execution
    values = tuple(Value(spec.default_type.name, number) for number in printed_numbers(execution.output) or ())
    return Outcome(
        execution.kind, values, Rule(PROGRAM.name, "form", symptom) if symptom else None, _told(expected, shown)
    )


def _wants_message(spec: Spec, expected: Outcome, symptom: str) -> bool:
    """Whether a message would have made the run right."""
    row = error_row(spec, expected.text)
    return symptom == NO_MESSAGE or (symptom == _MISSING_ERROR and row is not None and row.outcome == "message")


def _needs_results(expected: Outcome, execution: Execution) -> bool:
    """Whether judging needs results that are hidden. An error before the first print is judged by its ending."""
    return not execution.is_legible and (expected.kind == "value" or bool(expected.values))


def _symptom(spec: Spec, expected: Outcome, execution: Execution) -> str:
    if execution.kind in ("crash", "hang"):
        return execution.kind
    if expected.kind == "value":
        return _UNEXPECTED_ERROR if execution.kind == "trap" else _output_symptom(expected, execution)
    row = error_row(spec, expected.text)
    demand, output_symptom = row.outcome if row else "trap", _output_symptom(expected, execution)
    if execution.kind == "value" and (not execution.message or output_symptom not in ("", WRONG_LAYOUT)):
        return NO_MESSAGE if _complains_in_output(expected, execution) else _MISSING_ERROR
    if execution.kind == "value" and demand != "message":
        return EXITS_ZERO
    if not execution.message and (demand != "trap" or _complains_in_output(expected, execution)):
        return NO_MESSAGE
    return output_symptom


def _output_symptom(expected: Outcome, execution: Execution) -> str:
    def matches(wanted: str, output: str) -> bool:
        return wanted.startswith(output) if execution.abrupt else wanted == output

    if not execution.is_legible or matches(_output(expected), execution.output):
        return ""
    return WRONG_LAYOUT if matches(_squeezed(_output(expected)), _squeezed(execution.output)) else _WRONG_OUTPUT


def _complains_in_output(expected: Outcome, execution: Execution) -> bool:
    wanted, output = _squeezed(_output(expected)), _squeezed(execution.output)
    return not execution.message and output.startswith(wanted) and any(map(str.isalpha, output))


def _squeezed(output: str) -> str:
    return "".join(output.split())


def _output(outcome: Outcome) -> str:
    return "".join(f"{value.number}\n" for value in outcome.values)


def demand_text(expected: Outcome) -> str:
    """What a program must do, in the form of a row's result."""
    output = _output(expected)
    if expected.kind == "value":
        return quoted_output(output)
    return f"trap:{expected.text.replace('-', ' ')}" + (f", after {quoted_output(output)}" if output else "")


def _told(expected: Outcome, execution: Execution) -> str:
    if execution.kind == "hang":
        return f"hang:{execution.ending}"
    output, said = quoted_output(execution.output), f": {execution.message}" if execution.message else ""
    output += " besides the stray output" if execution.noisy_output else ""
    if execution.kind != "value":
        return f"{execution.kind}:{execution.ending}{said}" + (f", after {output}" if execution.output else "")
    return f"{output} and {execution.ending}{said}" if expected.kind == "trap" else output


def quoted_output(output: str) -> str:
    more = "..." if len(output) > _SHOWN_CHARACTERS else ""
    return f"output {json.dumps(output[:_SHOWN_CHARACTERS])}{more}" if output else "no output"
