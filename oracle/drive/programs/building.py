"""Writing and building programs, each in a fresh folder, so that nothing left from an earlier build can run."""

import fcntl
import hashlib
import re
import shutil
import stat
import tempfile
import time
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import NamedTuple

from oracle.drive.batching.diagnostics import refused_words
from oracle.drive.manifests.implementation import Implementation
from oracle.drive.system.process import Finished, plain_text, run
from oracle.values import Outcome
from oracle.values.outcomes import UNLINKED, Kind
from oracle.values.text import excerpt

_BUILD_OUTPUT_BYTES = 1 << 25
# A smaller program gets its share of the time to build, but not the first, which may have to fill a cache.
_LARGE_PROGRAM = 60_000
_SMALLEST_SHARE = 1 / 6
_TELLING = re.compile(r"error|exception|fatal|panic|fault|assert|invalid|undefined", re.IGNORECASE)
_POSITION = re.compile(r"(?<=\w)(:\d+)+\b|, line \d+| ?0x[0-9a-f]{9,}")

# In each check: the ways to build that have worked, and the implementations with which a build has hung.
_past_builds: set[tuple[object, ...]] = set()


class BuildFailure(NamedTuple):
    outcome: Outcome
    transcript: str
    line: int = 1
    refused: frozenset[str] = frozenset()
    complaint: str = ""


def build(implementation: Implementation, files: Mapping[str, str], folder: Path) -> BuildFailure | None:
    if not implementation.takes_turns:
        return _build(implementation, files, folder)
    with (folder.parent / "turn.lock").open("a") as turn:
        fcntl.flock(turn, fcntl.LOCK_EX)
        return _build(implementation, files, folder)


def _build(implementation: Implementation, files: Mapping[str, str], folder: Path) -> BuildFailure | None:
    manifest = implementation.manifest
    for name, text in files.items():
        (folder / name).write_text(text, encoding="utf-8")
    warm, hung = (folder.parent, implementation.name, manifest.build), (folder.parent, implementation.name)
    share = min(max(sum(map(len, files.values())) / _LARGE_PROGRAM, _SMALLEST_SHARE), 1)
    patience = manifest.build_timeout * (share if warm in _past_builds or hung in _past_builds else 1)
    for number, line in enumerate(manifest.build, 1):
        finished = run(implementation.command(line, folder), limit=_BUILD_OUTPUT_BYTES, patience=patience)
        if not finished.succeeded:
            if manifest.unlinked and (found := re.search(manifest.unlinked, plain_text(finished.errors))):
                outcome = Outcome("skipped", text=f"{UNLINKED}: {excerpt(found[found.lastindex or 0], 60)}")
                return BuildFailure(outcome, finished.transcript(), number)
            kind: Kind = "hang" if finished.cut == "hang" else "rejected"
            if finished.cut == "hang":
                _past_builds.add(hung)
            said = plain_text(finished.errors + finished.output)
            outcome = Outcome(kind, text=last_words(finished, folder))
            return BuildFailure(outcome, finished.transcript(), number, refused_words(said, files), said)
        product = folder / (manifest.product or "")
        if number == len(manifest.build) and not (product.exists() and product.stat().st_size):
            return BuildFailure(Outcome("rejected", text="no program was built"), finished.transcript())
    _past_builds.add(warm)
    if manifest.product and (product := folder / manifest.product).is_file():
        # Some compilers leave that to their user.
        product.chmod(product.stat().st_mode | stat.S_IXUSR)
    return None


def build_once(
    implementation: Implementation,
    files: Mapping[str, str],
    scratch: Path,
    build: Callable[[Path], BuildFailure | None],
) -> Path | BuildFailure:
    """A build that stays for the whole run, and that the workers on one machine share."""
    digest = hashlib.sha256(repr((implementation.name, files)).encode()).hexdigest()[:20]
    with (scratch / f"{digest}.lock").open("a+") as record:
        fcntl.flock(record, fcntl.LOCK_EX)
        record.seek(0)
        if name := record.read():
            return scratch / name
        folder = fresh_folder(scratch)
        if failure := build(folder):
            remove(implementation, folder)
            return failure
        record.write(folder.name)
        return folder


def fresh_folder(scratch: Path) -> Path:
    """Makes a folder in `scratch`. The names sort by age, for whoever looks through those that are kept."""
    return Path(tempfile.mkdtemp(prefix=f"{time.time_ns() // 10**6}_", dir=scratch))


def remove(implementation: Implementation, folder: Path) -> None:
    if not implementation.keeps_files:
        shutil.rmtree(folder, ignore_errors=True)


def last_words(finished: Finished, folder: Path, output: str | None = None) -> str:
    """How a process ended and its most telling line, without what differs from run to run."""
    said = plain_text(finished.errors) + "\n" + (plain_text(finished.output[-20_000:]) if output is None else output)
    lines = [line.strip() for line in said.replace(f"{folder}/", "").splitlines() if line.strip()]
    # A line such as `# main` only heads the messages.
    first = next((line for line in lines if not line.startswith("# ")), lines[0] if lines else "")
    telling = next((line for line in lines if _TELLING.search(line)), first)
    if finished.cut or not telling:
        return finished.ending
    return f"{finished.ending}: {excerpt(_POSITION.sub('', telling), 160)}"
