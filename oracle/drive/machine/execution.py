"""Running one bytecode program: by a command, or by a Python function."""

import pkgutil
import re
from functools import partial
from pathlib import Path

from oracle.drive.manifests.implementation import Implementation
from oracle.drive.programs.building import last_words
from oracle.drive.system.process import PASSED_ON, Finished, plain_text, run
from oracle.drive.system.timer import Overdue, call_within
from oracle.errors import BrokenImplementationError
from oracle.values.programs import Execution

FILE_NAME = "program.bcm"


def run_bytecode(
    implementation: Implementation, code: bytes, folder: Path, *, limit: int, patience: float
) -> tuple[Execution, Finished]:
    if implementation.manifest.function and not implementation.words:
        finished = _call(implementation.manifest.function, code, patience)
    else:
        # Writing over a file makes some file systems flush it.
        (folder / FILE_NAME).unlink(missing_ok=True)
        (folder / FILE_NAME).write_bytes(code)
        finished = run(implementation.command(implementation.manifest.run, folder), limit=limit, patience=patience)
    return _execution(implementation, finished, folder), finished


def message_of(finished: Finished, folder: Path) -> str:
    """The most telling line of standard error."""
    return last_words(finished._replace(status=0), folder, "").partition(": ")[2]


def _call(name: str, code: bytes, patience: float) -> Finished:
    try:
        status, output, errors = call_within(patience, partial(pkgutil.resolve_name(name), code))
        return Finished((name,), int(status), output.encode(), errors.encode())
    except (TimeoutError, Overdue):
        return Finished((name,), 0, b"", b"", "hang")
    # A call of sys.exit(0) must not end the check as a success.
    except (Exception, SystemExit) as error:
        raise BrokenImplementationError(f"the function {name} fails: {type(error).__name__}: {error}") from None


def _execution(implementation: Implementation, finished: Finished, folder: Path) -> Execution:
    if finished.status in PASSED_ON:
        finished = finished._replace(status=-PASSED_ON[finished.status])
    output, ending = plain_text(finished.output).replace(f"{folder}/", ""), finished.ending
    if finished.cut:
        return Execution("hang", ending, output, abrupt=True)
    message = message_of(finished, folder)
    if finished.status >= 0:
        return Execution("trap" if finished.status else "value", ending, output, message)
    is_trap = any(re.search(pattern, ending) for pattern in implementation.manifest.traps)
    return Execution("trap" if is_trap else "crash", ending, output, message, abrupt=True)
