"""Running a program, and telling its results and its error message from the machine's debug output."""

from functools import partial
from pathlib import Path

from oracle.drive.batching.patience import Patience
from oracle.drive.machine.calibration import Calibration, calibrated, silenced
from oracle.drive.machine.execution import message_of, run_bytecode
from oracle.drive.machine.noise import Numerals, Printout, results, shape, whole_lines
from oracle.drive.manifests.implementation import Implementation
from oracle.drive.system.process import ERROR_BYTES, Finished, plain_text
from oracle.semantics.machines.bytecode import encode
from oracle.semantics.machines.symptoms import printed_numbers
from oracle.semantics.machines.tracing import interpret
from oracle.spec import Spec
from oracle.values import Outcome
from oracle.values.programs import Execution, Lines

_OUTPUT_BYTES = 1 << 16
_BYTES_A_VALUE = 30
_TRACE_BYTES = 1 << 25
# Room for a dump of a full stack and the registers.
_TRACE_BYTES_A_STEP = 1 << 13
# Steps and bytes of a program whose trace may take longer than the timeout.
_LONG_PROGRAM = 1000


class Denoiser:
    """Runs programs. It calibrates itself when a run first gives more than was expected."""

    def __init__(self, spec: Spec, implementation: Implementation, folder: Path, patience: Patience) -> None:
        self._spec, self._implementation, self._folder, self._patience = spec, implementation, folder, patience
        self._known: Calibration | None = None

    @property
    def is_illegible(self) -> bool:
        """True once it is known that no result can be told from the debug output."""
        return self._known is not None and self._known.pattern is None and self._known.speaks_unasked

    def run_raw(self, lines: Lines, patience: float, limit: int = _TRACE_BYTES) -> tuple[Execution, Finished]:
        code = encode(self._spec, lines)
        return run_bytecode(self._implementation, code, self._folder, limit=limit, patience=patience)

    def run(self, lines: Lines, expected: Outcome, patience: float) -> Execution:
        execution, finished = self._run_with_room(lines, patience, len(expected.values))
        if execution.kind == "hang":
            return execution
        if execution.message and (execution.kind != "value" or expected.kind != "value"):
            execution = self._with_own_message(execution, finished)
        wanted = [str(value.number) for value in expected.values]
        if self._is_only_results(execution, wanted, expected):
            return execution
        found = self._results(lines, execution, wanted, patience)
        if found == execution.output.split():
            return execution
        output = "".join(f"{number}\n" for number in found or ())
        return execution._replace(output=output, noisy_output=execution.output, is_legible=found is not None)

    @property
    def _calibration(self) -> Calibration:
        if self._known is None:
            patiently, briefly = (partial(self._try, each) for each in (self._patience.whole, self._patience.reply(1)))
            self._known = calibrated(self._spec, patiently, briefly)
        return self._known

    def _try(self, patience: float, lines: Lines) -> tuple[Execution, str]:
        execution, finished = self.run_raw(lines, patience)
        return execution, plain_text(finished.errors)

    def _run_with_room(self, lines: Lines, patience: float, values: int) -> tuple[Execution, Finished]:
        """Runs a program with room for a trace of its length, so that one that never ends is still a flood."""
        limit = _OUTPUT_BYTES + values * _BYTES_A_VALUE
        execution, finished = self.run_raw(lines, patience, limit)
        if not finished.cut or not (finished.output or finished.errors):
            return execution, finished
        calibration, code = self._calibration, encode(self._spec, lines)
        if not calibration.is_noisy and not calibration.errors:
            return execution, finished
        length = len(code) + len(interpret(self._spec, code).steps)
        room = limit + length * (_TRACE_BYTES_A_STEP + calibration.most_bytes)
        if len(finished.output) > limit:
            execution, finished = self.run_raw(lines, patience, min(room, _TRACE_BYTES))
        may_be_the_trace = finished.cut and (length > _LONG_PROGRAM or room > _TRACE_BYTES)
        return execution._replace(unknown="ending") if may_be_the_trace else execution, finished

    def _with_own_message(self, execution: Execution, finished: Finished) -> Execution:
        """The execution without those lines of its message that the machine also writes when all goes well."""
        if not (usual := self._calibration.errors):
            return execution
        said, is_cut = plain_text(finished.errors), len(finished.errors) >= 2 * ERROR_BYTES
        lines = dict.fromkeys((whole_lines(said) if is_cut else said).splitlines())
        own = "\n".join(line for line in lines if shape(line) not in usual)
        message = message_of(finished._replace(errors=own.encode()), self._folder)
        return execution._replace(message=message, unknown="message" if is_cut and not message else "")

    def _is_only_results(self, execution: Execution, wanted: Numerals, expected: Outcome) -> bool:
        if "".join(execution.output.split()) in ("", "".join(wanted)):
            return True
        calibration, numbers = self._calibration, printed_numbers(execution.output)
        may_be_the_message = expected.kind != "value" and not execution.message
        is_plain = may_be_the_message or (numbers is not None and len(numbers) <= len(wanted))
        lacks_newlines = calibration.pattern is None and numbers is not None and not calibration.speaks_unasked
        return is_plain and (lacks_newlines or not calibration.is_noisy)

    def _results(self, lines: Lines, execution: Execution, wanted: Numerals, patience: float) -> Numerals | None:
        calibration = self._calibration
        if calibration.pattern is None:
            return None if calibration.is_noisy or self._control(lines, patience).output else execution.output.split()
        output = whole_lines(execution.output) if execution.abrupt else execution.output
        found: Numerals = calibration.pattern.findall(output)
        if found == (wanted[: len(found)] if execution.abrupt else wanted):
            return found
        control = self._control(lines, patience)
        if not control.output and not calibration.is_noisy:
            # All of it is what the prints made of their values.
            return execution.output.split()
        if execution.abrupt or (control.kind != execution.kind and len(found) != len(wanted)):
            return None
        return results(calibration.pattern, Printout(output, wanted), control.output, calibration.output)

    def _control(self, lines: Lines, patience: float) -> Execution:
        silent = silenced(self._spec, lines)
        return self._run_with_room(silent, patience, 0)[0] if silent else Execution("crash", "")
