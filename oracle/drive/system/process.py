"""Child processes with limits on time and output. No shell is involved, and nothing outlives them."""

import errno
import fcntl
import os
import re
import resource
import select
import shlex
import signal
import subprocess
import threading
import time
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Literal, NamedTuple, Self

from oracle.drive.system.signals import signals_postponed
from oracle.errors import BrokenImplementationError
from oracle.values.text import excerpt

_PIPE_BYTES = 1 << 20
# Of standard error, at least this much is kept from each end.
ERROR_BYTES = 1 << 15
_FLOODED_ERROR_BYTES = 1 << 26
_POLL_MILLISECONDS = 50
_END_BYTES = 200
_COLOUR = re.compile(r"\x1b\[[0-9;]*m")
_FOREIGN = "; if it is a program for another machine, name its emulator with --runner COMMAND"
_TRACEBACK = "Traceback (most recent call last):"
# A shell that wraps a program passes on a death by one of these as 128 plus its number.
PASSED_ON = {128 + each: each for each in (signal.SIGFPE, signal.SIGABRT, signal.SIGILL, signal.SIGSEGV, signal.SIGBUS)}

_running: set[int] = set()
_spawning = threading.Lock()


class Command(NamedTuple):
    """A command to run.

    `source` and `sink` are files for its input and output. It is stopped once it prints a match for `end`. What it was
    sent and what it said is written into the folder `record`.
    """

    words: tuple[str, ...]
    folder: Path
    environment: Mapping[str, str]
    merge_errors: bool = False
    source: Path | None = None
    sink: Path | None = None
    end: str = ""
    record: Path | None = None

    @property
    def shown(self) -> tuple[str, ...]:
        """Its words, with the redirections."""
        files = {"<": self.source, ">": self.sink}
        return (*self.words, *(word for sign, path in files.items() if path for word in (sign, str(path))))


class Finished(NamedTuple):
    """A process that has ended. `cut` says why we ended it, if we did. A negative status is a signal."""

    words: tuple[str, ...]
    status: int
    output: bytes
    errors: bytes
    cut: Literal["", "hang", "flood"] = ""

    @property
    def succeeded(self) -> bool:
        return self.status == 0 and not self.cut

    @property
    def ending(self) -> str:
        if self.cut:
            return "no answer in time" if self.cut == "hang" else "a flood of output"
        if self.status >= 0:
            return f"exit status {self.status}"
        try:
            return signal.Signals(-self.status).name
        except ValueError:
            return f"signal {-self.status}"

    def transcript(self) -> str:
        """The command and what came back, for an error message."""
        lines = [f"command  {_line(self.words)}", f"ended    {self.ending}"]
        for label, data in (("output", self.output), ("errors", self.errors)):
            if data.strip() or label == "output":
                text = excerpt(traceback_message(plain_text(data)) or plain_text(data[:4000]), 600) or "(none)"
                lines.append(f"{label:9}" + "\n           ".join(text.splitlines()[:12]))
        return "".join(f"\n  {line}" for line in lines)


def traceback_message(text: str) -> str:
    """The line with which Python's traceback ends, or nothing if the text is none."""
    return text.strip().rpartition("\n")[2] if text.startswith(_TRACEBACK) else ""


class Child:
    """A running command in a process group of its own."""

    def __init__(self, command: Command) -> None:
        self._words = command.shown
        self._end = re.compile(command.end.encode(), re.MULTILINE) if command.end else None
        self._has_ended = False
        self._errors = bytearray()
        self._error_count = 0
        self._cut: Literal["", "hang", "flood"] = ""
        with signals_postponed():
            self._process = process = _spawn(command)
            _running.add(process.pid)
        assert process.stdin and process.stdout
        self._stdin = process.stdin
        self._output = process.stdout.fileno()
        self._readable = {self._output, *([process.stderr.fileno()] if process.stderr else [])}
        for descriptor in (self._stdin.fileno(), self._output):
            os.set_blocking(descriptor, False)
            with suppress(OSError, AttributeError):
                fcntl.fcntl(descriptor, fcntl.F_SETPIPE_SZ, _PIPE_BYTES)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        if self._process.pid in _running:
            _kill_group(self._process.pid)
            _running.discard(self._process.pid)
        self._process.wait()
        for pipe in (self._stdin, self._process.stdout, self._process.stderr):
            if pipe:
                pipe.close()

    def exchange(self, data: bytes | memoryview, length: int, patience: float) -> bytes:
        """Send data and read `length` bytes. Anything else comes back if the child dies, stalls or says more."""
        return self._pump(data, length, patience, patience, to_the_end=False)

    def finish(self, data: bytes, limit: int, patience: float, total: float) -> Finished:
        """Send the last data and read to the end. `patience` is the longest silence, in seconds."""
        output = self._pump(data, limit, patience, total, to_the_end=True)
        if not self._cut and not self._has_ended:
            try:
                self._process.wait(patience)
            except subprocess.TimeoutExpired:
                self._cut = "hang"
        self.close()
        status = 0 if self._has_ended else self._process.returncode
        return Finished(self._words, status, output, bytes(self._errors), self._cut)

    @property
    def has_stalled(self) -> bool:
        return self._cut == "hang"

    def _pump(self, data: bytes | memoryview, limit: int, patience: float, total: float, *, to_the_end: bool) -> bytes:
        poller, pending, received, size = select.poll(), memoryview(data), [], 0
        for descriptor in self._readable:
            poller.register(descriptor, select.POLLIN)
        poller.register(self._stdin, select.POLLOUT)
        began = heard = time.monotonic()
        tail = b""
        while self._readable and not self._cut and (to_the_end or size < limit):
            events = poller.poll(_POLL_MILLISECONDS)
            for descriptor, _ in events:
                if descriptor not in self._readable:
                    pending = self._write(pending)
                    if not pending:
                        poller.unregister(descriptor)
                        if to_the_end:
                            self._stdin.close()
                elif not (chunk := os.read(descriptor, max(1 << 16, min(limit + 1 - size, 1 << 17)))):
                    poller.unregister(descriptor)
                    self._readable.remove(descriptor)
                elif descriptor == self._output:
                    received.append(chunk)
                    size, heard = size + len(chunk), time.monotonic()
                    tail = tail[-_END_BYTES:] + chunk if self._end else b""
                else:
                    self._keep_errors(chunk)
                    self._error_count += len(chunk)
            now = time.monotonic()
            if self._end and self._end.search(tail):
                self._has_ended = True
                break
            if size > limit or self._error_count > _FLOODED_ERROR_BYTES:
                self._cut = "flood"
            elif not events and self._process.poll() is not None:
                # What it left running still holds the pipes.
                _kill_group(self._process.pid)
                if not poller.poll(_POLL_MILLISECONDS):
                    break
            elif now - heard > patience or now - began > total:
                self._cut = "hang"
        return b"".join(received)

    def _keep_errors(self, chunk: bytes) -> None:
        """Adds to the standard error that is kept: its start and its end, with whole lines cut from between them."""
        errors = self._errors
        errors += chunk
        if len(errors) > 4 * ERROR_BYTES:
            end = errors.rfind(b"\n", 2 * ERROR_BYTES, len(errors) - ERROR_BYTES)
            start = errors.find(b"\n", ERROR_BYTES, 2 * ERROR_BYTES)
            del errors[start if start > 0 else ERROR_BYTES : end if end > 0 else len(errors) - ERROR_BYTES]

    def _write(self, pending: memoryview) -> memoryview:
        try:
            return pending[os.write(self._stdin.fileno(), pending) :]
        except BlockingIOError:
            return pending
        except BrokenPipeError:
            return pending[:0]


def plain_text(data: bytes) -> str:
    """Output as text, without the colours that some programs write even to a pipe."""
    return _COLOUR.sub("", data.decode(errors="backslashreplace")).replace("\r\n", "\n")


def run(command: Command, data: bytes = b"", *, limit: int, patience: float, total: float | None = None) -> Finished:
    if command.source and command.source.is_file():
        data += command.source.read_bytes()
    with Child(command) as child:
        finished = child.finish(data, limit, patience, total or patience)
    if command.sink:
        command.sink.write_bytes(finished.output)
    if command.record:
        _record(command.record, finished, data)
    return finished


def _record(folder: Path, finished: Finished, data: bytes) -> None:
    number = len(list(folder.glob("*.command"))) + 1
    line = f"{_line(finished.words)}\n# {finished.ending}\n".encode(errors="backslashreplace")
    for suffix, content in {
        "command": line,
        "input": data,
        "output": finished.output,
        "errors": finished.errors,
    }.items():
        if content:
            (folder / f"{number}.{suffix}").write_bytes(content)


def _line(words: tuple[str, ...]) -> str:
    return " ".join(word if word in ("<", ">") else shlex.quote(word) for word in words)


def kill_children() -> None:
    """Kills all running commands, in a process that is told to stop. Unwinding would miss one that just started."""
    for group in list(_running):
        _kill_group(group)


def _kill_group(group: int) -> None:
    with suppress(ProcessLookupError, PermissionError):
        os.killpg(group, signal.SIGKILL)


def _spawn(command: Command) -> subprocess.Popen[bytes]:
    _spawning.acquire()
    core_limits = resource.getrlimit(resource.RLIMIT_CORE)
    resource.setrlimit(resource.RLIMIT_CORE, (0, core_limits[1]))
    try:
        return subprocess.Popen(
            command.words,
            bufsize=0,
            cwd=command.folder,
            env={**os.environ, **command.environment},
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT if command.merge_errors else subprocess.PIPE,
            start_new_session=True,
        )
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        advice = _FOREIGN if getattr(error, "errno", None) == errno.ENOEXEC else ""
        raise BrokenImplementationError(f"cannot run {shlex.join(command.words)}: {cause}{advice}") from None
    finally:
        resource.setrlimit(resource.RLIMIT_CORE, core_limits)
        _spawning.release()
