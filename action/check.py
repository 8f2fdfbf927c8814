"""The step of action.yml that checks. Its inputs are in the environment, and its exit status is the check's."""

import os
import re
import shlex
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from oracle.check.model.results import Report, read_report
from oracle.errors import OracleError
from oracle.report.checks.badge import badge_of_error
from oracle.report.checks.junit import junit_of_error
from oracle.report.checks.markdown import summary_of_error
from oracle.report.checks.sentences import INCOMPLETE, about, finding_text
from oracle.values.text import abridged, plural, printable

_FILES = {"--json": "report.json", "--junit": "junit.xml", "--html": "report.html", "--badge": "badge.svg"}
_REFUSED = {
    **dict.fromkeys(_FILES, "the action writes that file itself, in the folder that its output `reports` names"),
    "--update-known": "it would accept every finding; run it on your own machine, and commit the file",
}
_RESULTS = {0: "passed", 1: "failed", 2: "not-checked"}
_NOT_MADE = "The check could not be made"
# GitHub drops any further annotations of a level.
_MOST_ANNOTATIONS = 10
_IN_A_MESSAGE = {"%": "%25", "\r": "%0D", "\n": "%0A"}
_IN_A_TITLE = {**_IN_A_MESSAGE, ":": "%3A", ",": "%2C"}


def main() -> int:
    folder = Path(tempfile.mkdtemp(prefix="intoracle-", dir=os.environ.get("RUNNER_TEMP"))).resolve()
    _append("GITHUB_OUTPUT", f"reports={folder}\n")
    try:
        status, report = _check(_arguments(folder), folder)
    except OracleError as error:
        _fail(str(error), folder)
        status = 2
    else:
        print(*_annotations(report), sep="\n")
        _append("GITHUB_OUTPUT", f"findings={len(report.findings)}\n")
    _append("GITHUB_OUTPUT", f"result={_RESULTS[status]}\n")
    return status


def _input(name: str) -> str:
    return os.environ.get(f"INTORACLE_{name.upper()}", "").strip()


def _arguments(folder: Path) -> list[str]:
    """Those of `intoracle check`. No shell reads them."""
    # GitHub does not enforce `required`, and a check without a name would take all that is on PATH.
    if not (names := [_unquoted(line.strip()) for line in _input("implementation").splitlines() if line.strip()]):
        raise OracleError("the input `implementation` is empty; name one, as in cc=./mycc")
    try:
        more = shlex.split(_input("args"))
    except ValueError as error:
        raise OracleError(f"the input `args` cannot be read: {str(error).lower()}") from None
    for option in (word.partition("=")[0] for word in more):
        if option in _REFUSED:
            raise OracleError(f"the input `args` has {option}, but {_REFUSED[option]}")
    given = [f"--{name}={_input(name)}" for name in ("known", "seed") if _input(name)]
    return [*(f"{option}={folder / name}" for option, name in _FILES.items()), *given, *more, "--", *names]


def _unquoted(line: str) -> str:
    """The line as a shell reads it if that makes one word, as of cc='mycc -O2'. Any other stays as it is."""
    with suppress(ValueError):
        (line,) = shlex.split(line)
    return line


def _check(arguments: list[str], folder: Path) -> tuple[int, Report]:
    """The exit status and the report. Raises OracleError, with the command's last words, if it does not give both."""
    # With -P, a folder of the user's that is named like a module does not stand in for it.
    command, errors = [sys.executable, "-P", "-m", "oracle", "check", *arguments], []
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, errors="backslashreplace") as process:
        for line in process.stderr or ():
            print(printable(line), end="", file=sys.stderr, flush=True)
            errors.append(line)
    path, status = folder / _FILES["--json"], process.returncode
    if path.exists() and status == (report := read_report(str(path))).exit_status:
        return status, report
    told = re.search(r"^(?:intoracle|Error): (.*)", "".join(errors), re.MULTILINE | re.DOTALL)
    raise OracleError(told[1].strip() if told else f"intoracle ended with exit status {status}, and no report of that")


def _fail(message: str, folder: Path) -> None:
    """Tells of a check without a report, wherever the command has not done so."""
    print(_annotation("error", _NOT_MADE, message))
    (folder / _FILES["--badge"]).write_text(badge_of_error(), encoding="utf-8")
    (folder / _FILES["--junit"]).write_text(junit_of_error(message), encoding="utf-8")
    summary = Path(os.environ.get("GITHUB_STEP_SUMMARY", ""))
    if not (summary.is_file() and summary.stat().st_size):
        _append("GITHUB_STEP_SUMMARY", summary_of_error(message))


def _annotations(report: Report) -> Iterator[str]:
    errors = [(_NOT_MADE, f"{run.implementation}: {run.error}") for run in report.runs if run.error]
    if report.exit_status == 2 and not errors:
        errors.append((_NOT_MADE, INCOMPLETE))
    errors += [(about(each), finding_text(run, each)) for run in report.runs for each in run.new_findings]
    if len(errors) > _MOST_ANNOTATIONS:
        more = len(errors) - _MOST_ANNOTATIONS + 1
        errors[-more:] = [(plural(more, "more error"), "report.html has them all.")]
    yield from (_annotation("error", *each) for each in errors)
    if fixed := [entry for run in report.runs for entry in run.fixed]:
        advice = "`intoracle check --update-known` drops them from the known file."
        yield _annotation("notice", f"Fixed: {plural(len(fixed), 'known finding')}", "\n".join([*fixed, advice]))


def _annotation(level: str, title: str, message: str) -> str:
    """A workflow command. It is one line, whatever the texts hold."""
    title = printable(title).translate(str.maketrans(_IN_A_TITLE))
    return f"::{level} title={title}::{abridged(printable(message)).translate(str.maketrans(_IN_A_MESSAGE))}"


def _append(variable: str, text: str) -> None:
    if path := os.environ.get(variable):
        with Path(path).open("a", encoding="utf-8") as stream:
            stream.write(text)


if __name__ == "__main__":
    sys.exit(main())
