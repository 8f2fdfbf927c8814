"""Checks on arguments that a type checker would not make, or that its users go without."""

from collections.abc import Iterable, Mapping
from os import PathLike, fspath
from pathlib import Path

from oracle.errors import OracleError
from oracle.spec.loading import is_path

Words = str | Iterable[str] | None
Settings = Mapping[str, str | int] | None


def words(name: str, given: Words) -> tuple[str, ...]:
    """The names as a tuple, which is empty for None, meaning all. An empty list is refused."""
    listed = () if given is None else (given,) if isinstance(given, str) else tuple(given)
    if given is not None and not (listed and all(isinstance(word, str) for word in listed)):
        raise OracleError(f"{name}={listed!r}: expected one name or more, or None for all")
    return listed


def choices(settings: Settings) -> dict[str, str]:
    return {key: str(choice) for key, choice in (settings or {}).items()}


def anchored(reference: str | PathLike[str]) -> str:
    """A name as it is, and a path made absolute, so that it outlasts a change of folder."""
    text = fspath(reference)
    is_file = not isinstance(reference, str) or is_path(text) or is_path(text.rpartition("@")[0])
    return str(Path(text).absolute()) if is_file else text
