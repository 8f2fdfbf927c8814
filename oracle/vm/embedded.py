"""The machine as a function that stands in for the command `bci FILE.bcm`."""

from oracle.vm.machine import Cause, run

# A check's longest program runs through the memory once.
_STEP_LIMIT = 200_000


def bci(code: bytes) -> tuple[int, str, str]:
    """The exit status, the output and the errors. Raises TimeoutError for a program that does not end."""
    result = run(code, step_limit=_STEP_LIMIT)
    output, error = result.output, result.error
    if error and error.cause is Cause.STEP_LIMIT:
        raise TimeoutError(str(error))
    return (1, output, f"{error}\n") if error else (0, output, "")
