"""A shelf of implementations that are broken on purpose."""

import json
import os
import shlex
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from oracle.drive.programs.building import last_words
from oracle.drive.system.process import Finished
from tests.support import COMMAND, FAULTY, check, faulty, intoracle, need


def python(code):
    return shlex.join([sys.executable, "-S", "-c", code])


def is_alive(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


LATE = "import sys\nfor row in sys.stdin.read().splitlines()[1:]: print(row, 'int:0', sep='\\t')"


@pytest.mark.parametrize(
    ("command", "shown"),
    [
        ("true", "output   (none)"),
        ("sleep 600", "no answer in time"),
        ("cat", "no row of three columns"),
        ("yes", "answered 'y'"),
        ("yes #", "floods its output"),
        ("head -c 9000 /dev/urandom", "was sent"),
        (python("import os\nwhile True: os.write(2, b'x' * 65536)"), "floods its output"),
        (python("import sys; sys.exit('no licence')"), "no licence"),
        (python(LATE), "out of step"),
        (python("import sys\nfor row in sys.stdin: print(row.strip(), 'maybe', sep='\\t')"), "'maybe' is not a result"),
    ],
    ids=["silent", "asleep", "echo", "flood", "comments", "garbage", "error-flood", "dead", "out-of-step", "no-result"],
)
def test_a_broken_pipe_is_exit_2_with_its_command_and_output(command, shown):
    done = intoracle("check", f"pipe={command}", "--spec", "c0", "--timeout", 1)
    assert done.status == 2
    assert shown in done.errors
    assert f"command  {shlex.split(command)[0]}" in done.errors
    assert len(done.errors) < 5000


@pytest.mark.parametrize(
    ("script", "shown"),
    [
        ("exit 0", "builds no program"),
        (': > "$3"', "builds no program"),
        ("echo 'out of cheese' >&2; exit 1", "out of cheese"),
        ('cp /bin/true "$3"', "answers no case"),
        ('cp /bin/cat "$3"', "this program must end with status 42"),
        ('cp /usr/bin/yes "$3"', "a flood of output"),
    ],
)
def test_a_broken_compiler_is_exit_2(script, shown, tmp_path):
    (tmp_path / "cc").write_text(f"#!/bin/sh\n{script}\n")
    (tmp_path / "cc").chmod(0o755)
    done = intoracle("check", "cc=./cc", cwd=tmp_path)
    assert (done.status, shown in done.errors) == (2, True), done.errors


@pytest.mark.parametrize("program", ["/bin/cat", "/usr/bin/yes"])
def test_a_program_that_is_not_the_harness_is_exit_2(program, tmp_path):
    done = intoracle("check", f"tcc=sh -c 'cp {program} $4' sh")
    assert (done.status, "does not answer in the harness's format" in done.errors) == (2, True), done.errors


def test_a_compiler_that_never_ends_is_exit_2(tmp_path):
    (tmp_path / "slow.yaml").write_text("format: 1\nextends: cc\ncommand: sh -c 'sleep 600'\nbuild-timeout: 3\n")
    done = intoracle("check", tmp_path / "slow.yaml")
    assert (done.status, "builds no program" in done.errors, "no answer in time" in done.errors) == (2, True, True)


@pytest.mark.parametrize("command", ["true", "cat", "yes"])
def test_a_broken_forth_is_exit_2(command):
    done = intoracle("check", f"forth={command}")
    assert (done.status, "answers no case" in done.errors) == (2, True)


def test_a_real_forth_that_dies_at_start_is_exit_2():
    need("yforth")
    done = intoracle("check", "forth=yforth")
    assert (done.status, "command  yforth" in done.errors) == (2, True)


def test_one_that_is_found_on_the_path_but_does_not_start_is_skipped(tmp_path):
    (tmp_path / "tcc").write_text("#!/bin/sh\necho 'cannot find libtcc1.a' >&2; exit 1\n")
    (tmp_path / "tcc").chmod(0o755)
    done = check("--effort", 0.05, env={"PATH": str(tmp_path)})
    assert (done.status, done.run["implementation"]) == (0, "vm")
    assert [each["implementation"] for each in done.report["skipped"]] == ["tcc"]
    assert "cannot find libtcc1.a" in done.errors


def test_a_run_that_judged_nothing_is_no_pass():
    done = check(*faulty("supports-nothing"), "--effort", 0.01)
    assert (done.status, done.run["counts"]["checked"], done.run["error"]) == (2, 0, "no case was judged")


@pytest.mark.parametrize("faults", [["crashes"], ["crashes", "buffers"], ["hangs"], ["hangs", "buffers"]], ids="+".join)
def test_a_crash_or_hang_is_pinned_on_its_case_and_the_rest_is_judged(faults):
    arguments = ("--op", "xor", "--effort", 0.1, "--timeout", 2, "--no-corpus")
    clean, run = check(*faulty(), *arguments).run, check(*faulty(*faults), *arguments).run
    (finding,) = run["findings"]
    assert finding["operands"] == ["int:7", "int:-7"]
    assert finding["observed"] == {"crashes": "crash:SIGSEGV", "hangs": "hang:no answer in time"}[faults[0]]
    assert run["counts"]["agreed"] == clean["counts"]["agreed"] - finding["count"]


@pytest.mark.parametrize("fault", ["crashes-often", "hangs-often"])
def test_very_many_crashes_or_hangs_still_end_and_leave_the_check_unmade(fault):
    done = check(*faulty(fault), "--op", "add", "--effort", 0.2, "--timeout", 1)
    assert (done.status, done.run["counts"]["skipped"] > 1000) == (2, True)
    assert done.run["findings"] and "cases were skipped: fix what crashes or hangs" in done.run["error"]


def test_control_characters_and_markup_stay_text():
    done = intoracle("check", *faulty("markup"), "--op", "xor", "--effort", 0.1, env={"FORCE_COLOR": "1"})
    assert r"\x1b[2J[bold red]<b>\x07" in done.output
    assert "\x1b[2J" not in done.output


def test_paths_with_spaces_and_accents_work_and_no_shell_runs(tmp_path):
    need("tcc")
    folder = tmp_path / "größe $(touch ran) x"
    folder.mkdir()
    (folder / "my cc").symlink_to(shutil.which("tcc"))
    arguments = ("--op", "add", "--form", "runtime", "--effort", 0.01)
    assert check(f"cc={folder / 'my cc'}", *arguments, cwd=folder, env={"TMPDIR": str(folder)}).status == 0
    assert check("cc='./my cc' -DA=$(touch${IFS}ran)", *arguments, cwd=folder).status == 0
    assert [path.name for path in folder.iterdir()] == ["my cc"]


def test_no_child_core_or_temporary_file_outlives_a_run(tmp_path):
    work, temporary = tmp_path / "work", tmp_path / "tmp"
    work.mkdir(), temporary.mkdir()
    script = f'sleep 600 & echo $! >> {tmp_path}/pids; ulimit -c >> {tmp_path}/cores; mktemp >&2; exec "$@"'
    command = shlex.join(["sh", "-c", script, "sh", sys.executable, "-S", str(FAULTY), "crashes"])
    arguments = [*COMMAND, "check", f"pipe={command}", "--spec", "c0", "--op", "xor", "--effort", "0.1", "--jobs", "2"]
    with_cores = ["sh", "-c", 'ulimit -c "$(ulimit -H -c)"; exec "$@"', "sh", *arguments]
    done = subprocess.run(with_cores, cwd=work, env={**os.environ, "TMPDIR": str(temporary)}, capture_output=True)
    assert done.returncode == 1
    assert [*work.iterdir(), *temporary.iterdir()] == []
    assert set((tmp_path / "cores").read_text().split()) == {"0"}
    wait_until(lambda: not any(map(is_alive, (tmp_path / "pids").read_text().split())))


STOPPED_WHILE_STARTING = """
import signal, subprocess
from pathlib import Path
from oracle.cli.shared.signals import interrupt_once
from oracle.drive.system.process import Command, run

class Stopped(subprocess.Popen):
    def __init__(self, *args, **how):
        super().__init__(*args, **how)
        print(self.pid, flush=True)
        signal.raise_signal(signal.SIGTERM)

subprocess.Popen = Stopped
interrupt_once()
run(Command(("sleep", "600"), Path(), {}), limit=1, patience=600)
"""


def test_a_signal_that_comes_while_a_command_starts_ends_that_too():
    done = subprocess.run([sys.executable, "-c", STOPPED_WHILE_STARTING], capture_output=True, text=True)
    assert "KeyboardInterrupt" in done.stderr
    wait_until(lambda: not is_alive(int(done.stdout)))


@pytest.mark.parametrize(("stop", "jobs"), [(signal.SIGINT, 2), (signal.SIGTERM, 2), (signal.SIGTERM, 1)])
def test_an_interrupted_check_writes_what_it_has_and_leaves_nothing(stop, jobs, tmp_path):
    pids, temporary = tmp_path / "pids", tmp_path / "tmp"
    temporary.mkdir(), pids.touch()
    script = f'echo $$ $PPID >> {pids}; [ $(wc -l < {pids}) -gt 12 ] && exec sleep 600; exec "$@"'
    command = shlex.join(["sh", "-c", script, "sh", sys.executable, "-S", str(FAULTY), "floors"])
    arguments = ["check", f"pipe={command}", "--spec", "c0", "--op", "div", "--time", "600", "--jobs", str(jobs)]
    outputs = ["--json", "report.json", "--known", "known.yaml", "--update-known"]
    environment = {**os.environ, "TMPDIR": str(temporary)}
    with subprocess.Popen([*COMMAND, *arguments, *outputs], cwd=tmp_path, env=environment) as process:
        wait_until(lambda: len(pids.read_text().splitlines()) > 12)
        process.send_signal(stop)
    report = json.loads((tmp_path / "report.json").read_text())
    assert (process.returncode, report["complete"]) == (2, False)
    assert [(each["op"], each["repeatable"]) for each in report["runs"][0]["findings"]] == [("div", "unconfirmed")]
    assert (list(temporary.iterdir()), (tmp_path / "known.yaml").exists()) == ([], False)
    wait_until(lambda: not any(map(is_alive, pids.read_text().split())))


def test_a_heading_is_not_taken_for_a_compilers_complaint():
    finished = Finished(("go",), 1, b"", b"# command-line-arguments\n./main.go:6:13: illegal combination\n")
    assert last_words(finished, Path("/nowhere")) == "exit status 1: ./main.go: illegal combination"
