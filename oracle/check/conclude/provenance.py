"""What a run was made with, so that `merge` can tell the shards of one check from those of another."""

import hashlib
import os
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

import msgspec
from msgspec.structs import replace

from oracle.check.start.subject import Subject
from oracle.drive.manifests.implementation import Implementation
from oracle.drive.system.process import Command, run
from oracle.errors import OracleError

_COMMIT_VARIABLES = ("GITHUB_SHA", "CI_COMMIT_SHA", "GIT_COMMIT")
_DIGITS = 12


def setup_digest(subject: Subject) -> str:
    """A digest of the table, manifest, templates and known entries, without what may differ between machines."""
    implementation = subject.implementation
    manifest = replace(implementation.manifest, spec="", timeout=1, build_timeout=1)
    parts = (subject.spec.table, manifest, dict(implementation.templates), subject.known, subject.pin)
    text = msgspec.json.encode(msgspec.to_builtins(parts, enc_hook=str), order="sorted")
    return hashlib.sha256(text).hexdigest()[:_DIGITS]


def executables(implementation: Implementation) -> dict[str, str]:
    """A digest of each program or other file that its command lines name."""
    digests = {}
    for word, path in implementation.named_files().items():
        with suppress(OSError), path.open("rb") as stream:
            name = word.encode(errors="backslashreplace").decode()
            digests[name] = hashlib.file_digest(stream, "sha256").hexdigest()[:_DIGITS]
    return digests


def commits(implementation: Implementation) -> tuple[str, ...]:
    """The commit that the CI system names, and that of the checkout in which the commands run."""
    if implementation.in_process:
        return ()
    found = [os.environ.get(name, "") for name in _COMMIT_VARIABLES]
    with suppress(OracleError, OSError):
        command = Command(("git", "rev-parse", "--verify", "HEAD"), implementation.folder or Path.cwd(), {})
        if (finished := run(command, limit=1000, patience=10)).succeeded:
            found.append(finished.output.decode(errors="replace"))
    return _distinct(found)


def _distinct(texts: Iterable[str]) -> tuple[str, ...]:
    return tuple(sorted({ascii(text.strip())[1:-1] for text in texts} - {""}))
