"""No output replaces an input, and none costs another."""

import json
import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support import COMMAND, faulty, intoracle

QUICK = [*faulty("floors"), "--op", "div", "--effort", "0.01", "--jobs", "1"]


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize(
    "line",
    [
        "table tiny.yaml --html tiny.yaml",
        "table child.yaml@floored --html ./link",
        "diff tiny.yaml c0 --html tiny.yaml",
        "diff c0 child.yaml --json hard-link",
        "check pipe=cat --spec tiny.yaml --html tiny.yaml",
        "check ./rows.yaml --json rows.yaml",
        "check ./rows.yaml --junit tiny.yaml",
        "check ./rows.yaml --junit tiny.py",
        "check 'pipe=python3 tiny.py' --spec c0 --json tiny.py",
        "check ./lines.yaml --html _literals.j2",
        "check ./rows.yaml --known new.yaml --update-known --json new.yaml",
        "verify tiny.yaml - --json tiny.yaml",
        "verify c0 - --json rows.tsv",
        "merge reports/shard-1.json reports/shard-2.json --json reports/shard-2.json",
        "replay saved/tcc --junit saved/tcc/tcc-cast-aadc.yaml",
        "replay reports/tcc.json --json reports/tcc.json",
        # It fails before it comes to read the file.
        "check no-such ./rows.yaml --junit rows.yaml",
    ],
)
def test_an_output_that_is_also_an_input_is_refused(line, tmp_path):
    folder = shutil.copytree(Path(__file__).parents[1] / "released" / "0.1.0", tmp_path / "project")
    (folder / "child.yaml").write_text("format: 1\nextends: tiny.yaml\n")
    (folder / "rows.tsv").write_text("neg\tint:1\tint:-1\n")
    (folder / "link").symlink_to("tiny.yaml")
    (folder / "hard-link").hardlink_to(folder / "tiny.yaml")
    before = contents(folder)
    with (folder / "rows.tsv").open() as rows:
        done = subprocess.run([*COMMAND, *shlex.split(line)], cwd=folder, stdin=rows, capture_output=True, text=True)
    assert (done.returncode, contents(folder) == before) == (2, True)
    assert ("is not an adapter" if "no-such" in line else "would overwrite") in done.stderr


WORK = {
    "mod.py": "def run(code):\n    return 0, '', ''\n",
    "package.json": '{"name": "mine", "version": "1.0"}\n',
    "pom.xml": '<?xml version="1.0"?>\n<project/>\n',
    "index.html": "<!DOCTYPE html>\n<html><title>Mine</title></html>\n",
    "mine.bca": "# Mine.\n  push 1\n  stop\n",
    "m.yaml": "format: 1\nextends: bci\nfunction: 'mod:run'\n",
    "rows.tsv": "neg\tint:1\tint:-1\n",
    "good.bca": "stop\n",
}


@pytest.mark.parametrize(
    "line",
    [
        "check m.yaml --json mod.py",
        "check 'pipe=python3 -m mod' --spec c0 --html mod.py",
        "check vm --json package.json",
        "check vm --junit pom.xml",
        "check vm --html index.html",
        "tour --json mod.py",
        "verify c0 rows.tsv --junit mod.py",
        "replay report.json --html mod.py",
        "merge report.json --json mod.py",
        "diff c0 java --json mod.py",
        "table c0 --html index.html",
        "equiv c0 a java a --json mod.py",
        "vm asm good.bca -o mod.py",
        "vm dis good.bca -o mine.bca",
        # It fails first, and the error would go into the JUnit file.
        "check no-such --junit pom.xml",
    ],
)
def test_a_file_that_is_no_earlier_output_is_kept(line, tmp_path):
    for name, text in WORK.items():
        (tmp_path / name).write_text(text)
    shutil.copy(Path(__file__).parents[1] / "released" / "0.1.0" / "reports" / "tcc.json", tmp_path / "report.json")
    before = contents(tmp_path)
    done = intoracle(*shlex.split(line), cwd=tmp_path)
    assert (done.status, contents(tmp_path) == before) == (2, True)
    assert ("is not an adapter" if "no-such" in line else f"overwrite {line.split()[-1]}, which is not") in done.errors


def test_an_earlier_output_or_an_empty_file_is_replaced(tmp_path):
    (tmp_path / "rows.tsv").write_text(WORK["rows.tsv"])
    (tmp_path / "good.bca").write_text("1 push -1\njz 1\nbyte 99\nstop\n")
    (tmp_path / "plain.bca").write_text("push -1\nstop\n")
    (tmp_path / "out").touch()
    reports = [f"verify c0 rows.tsv --{kind} out" for kind in ("json", "junit", "html", "json")]
    reports += ["diff c0 c0 --json out", "table c0 --html out", "equiv c0 1 java 2 --json out", reports[0]]
    for line in (*reports, *["vm asm good.bca", "vm asm plain.bca -o code", "vm dis good.bcm -o text"] * 2):
        assert intoracle(*line.split(), cwd=tmp_path).status != 2, line


@pytest.mark.parametrize("path", ["/dev/null", "/dev/stdout"])
def test_a_device_takes_a_report_whatever_it_leads_to(path, tmp_path):
    (tmp_path / "rows.tsv").write_text(WORK["rows.tsv"])
    (tmp_path / "log").write_text("the job began\n")
    with (tmp_path / "log").open("a") as log:
        done = subprocess.run([*COMMAND, "verify", "c0", "rows.tsv", "--json", path], cwd=tmp_path, stdout=log)
    text = (tmp_path / "log").read_text()
    assert (done.returncode, '"runs"' in text, "the job began" in text) == (0, path == "/dev/stdout", True)


def closed_pipe():
    reader, writer = os.pipe()
    os.close(reader)
    return os.fdopen(writer, "w")


@pytest.mark.parametrize(("stream", "status"), [(closed_pipe, 0), (lambda: Path("/dev/full").open("w"), 2)])  # noqa: SIM115
@pytest.mark.parametrize("first", [[], ["--html", "-"]])
def test_a_screen_that_fails_costs_no_file(stream, status, first, tmp_path):
    files = [*first, "--json", "r.json", "--save", "saved", "--known", "known.yaml", "--update-known"]
    with stream() as lost:
        done = subprocess.run([*COMMAND, "check", *QUICK, *files], cwd=tmp_path, stdout=lost, stderr=lost)
    assert (done.returncode, json.loads((tmp_path / "r.json").read_text())["complete"]) == (status, True)
    assert sorted(path.name for path in contents(tmp_path)) == ["known.yaml", "pipe-div-60d4.yaml", "r.json"]


@pytest.mark.parametrize(
    ("line", "status"), [("table c0 --format csv", 0), ("diff c0 c0", 0), ("list", 2), ("eval c0 1", 2)]
)
def test_a_closed_pipe_never_reads_as_findings(line, status):
    with closed_pipe() as lost:
        done = subprocess.run([*COMMAND, *line.split()], stdout=lost, stderr=subprocess.PIPE)
    assert (done.returncode, done.stderr) == (status, b"")


@pytest.mark.parametrize("failing", ["json", "junit", "html"])
def test_one_output_that_fails_at_the_end_costs_no_other(failing, tmp_path):
    paths = {kind: "/dev/full" if kind == failing else kind for kind in ("json", "junit", "html")}
    files = [f"--{kind}={path}" for kind, path in paths.items()]
    done = intoracle("check", *QUICK, *files, cwd=tmp_path, env={"GITHUB_STEP_SUMMARY": "summary"})
    assert (done.status, "/dev/full: cannot write" in done.errors, "1 finding" in done.output) == (2, True, True)
    assert {path.name for path, data in contents(tmp_path).items() if b"pipe-div-60d4" in data} == {
        *paths,
        "summary",
    } - {failing}


def test_diff_and_table_write_what_they_can(tmp_path):
    assert intoracle("diff", "c0", "c0", "--json", "/dev/full", "--html", tmp_path / "page").status == 2
    done = intoracle("table", "c0", "--html", "/dev/full", "--format", "csv")
    assert (done.status, "c0" in done.output, "<html" in (tmp_path / "page").read_text()) == (2, True, True)


@pytest.mark.parametrize("debug", ["", "1"])
def test_an_unexpected_exception_is_exit_2_with_a_short_message(debug, tmp_path):
    program = "import oracle.cli, oracle.check.plan.planner as p; p.Planner.units = lambda _: 1 / 0; oracle.cli.main()"
    command = [sys.executable, "-c", program, "check", "vm", "--junit", "r.xml"]
    done = subprocess.run(
        command, cwd=tmp_path, env=os.environ | {"INTORACLE_DEBUG": debug}, capture_output=True, text=True
    )
    assert (done.returncode, "Traceback" in done.stderr) == (2, bool(debug))
    assert "internal error" in done.stderr.splitlines()[-1] and "ZeroDivisionError" in (tmp_path / "r.xml").read_text()
