"""Storing a suite in a folder, where it replaces nothing but the unedited files of an earlier one."""

import hashlib
import re
from collections.abc import Mapping
from contextlib import suppress
from functools import partial
from pathlib import Path

from oracle.errors import OracleError
from oracle.files import make_folder, read_text, write_file
from oracle.overwrites import is_replaceable, require_replaceable

SUMS = "SHA256SUMS"
_SUM = re.compile(r"([0-9a-f]{64})  ((?:\w[\w.-]*/)*\.?\w[\w.-]*)")
_WHAT = "suite's file that nobody has edited"


def save(files: Mapping[str, bytes], folder: Path) -> None:
    """Writes the files, by their paths below the folder, and removes those that only the earlier suite had."""
    if folder.exists() and not folder.is_dir():
        raise OracleError(f"{folder}: cannot make the folder: it is a file")
    earlier = _earlier(folder / SUMS)
    sums = {name: _digest(content) for name, content in files.items()}
    for name, digest in sums.items():
        require_replaceable(folder / name, _WHAT, partial(_is_among, (digest, earlier.get(name))))
    for parent in dict.fromkeys((folder / name).parent for name in files):
        make_folder(parent)
    for name, digest in earlier.items():
        if name not in files and is_replaceable(folder / name, partial(_is_among, (digest,))):
            with suppress(OSError):
                (folder / name).unlink()
    for name, content in files.items():
        write_file(folder / name, content)
    write_file(folder / SUMS, "".join(f"{digest}  {name}\n" for name, digest in sums.items()))


def _earlier(path: Path) -> dict[str, str]:
    """The digest of each file of the suite that is there already."""
    lines = read_text(path, limit=1 << 22).splitlines() if path.is_file() else []
    sums = {found[2]: found[1] for line in lines if (found := _SUM.fullmatch(line))}
    # Any other list of this name is the user's own.
    require_replaceable(path, _WHAT, lambda _: len(sums) == len(lines) and "suite.sh" in sums)
    return sums


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _is_among(digests: tuple[str | None, ...], content: bytes) -> bool:
    return _digest(content) in digests or _digest(content.replace(b"\r\n", b"\n")) in digests
