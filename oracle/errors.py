"""The errors that a user can cause. The command line prints them without a traceback and exits 2."""

from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager


class OracleError(Exception):
    """Bad arguments, a bad file, or a check that could not be made. The message names the cause."""


class BrokenImplementationError(OracleError):
    """An implementation does not start, or does not keep to its protocol."""


class HangingEmulatorError(BrokenImplementationError):
    """The emulator of a target hangs on the first cases, so no other way to build them would help."""


def described(error: BaseException) -> str:
    """One short message, also for an exception that no user can cause."""
    if isinstance(error, OracleError | OSError):
        return str(error)
    import traceback

    frames = traceback.extract_tb(error.__traceback__)
    place = f" at {frames[-1].filename.rpartition('/')[2]}:{frames[-1].lineno}" if frames else ""
    cause = f"{type(error).__name__}: {str(error)[:200]}".removesuffix(": ")
    return f"internal error{place}: {cause}; please report it, with the output under INTORACLE_DEBUG=1"


def way_out(word: str, choices: Iterable[str]) -> str:
    """The end of an error about an unknown word: the nearest choice, or else the choices."""
    import difflib

    names = list(choices)
    folded = {name.lower(): name for name in names}
    near = difflib.get_close_matches(word.lower()[:100], folded, n=1, cutoff=0.7)
    if near:
        return f"did you mean '{folded[near[0]]}'?"
    if len(names) > 24:
        return f"use one of {', '.join(names[:24])}, ..."
    if len(names) > 1:
        return f"use {', '.join(names[:-1])} or {names[-1]}"
    return f"use {names[0]}" if names else "there is none"


def require_among(words: Iterable[str], what: str, names: Collection[str]) -> None:
    for word in (word for word in words if word not in names):
        raise OracleError(f"'{word}' is not a {what}; {way_out(word, names)}")


@contextmanager
def located(place: str) -> Iterator[None]:
    """Puts the place, such as a file and line, before the message of an error."""
    try:
        yield
    except OracleError as error:
        raise OracleError(f"{place}: {error}") from None
