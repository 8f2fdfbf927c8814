"""The errors that a user can cause. The command line prints them without a traceback and exits 2."""

from collections.abc import Iterable


class OracleError(Exception):
    """Bad arguments, a bad file, or a check that could not be made. The message names the cause."""


class BrokenImplementationError(OracleError):
    """An implementation does not start, or does not keep to its protocol."""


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
