"""The GitHub Action: the text of its steps, run with the files and variables that a runner gives them."""

import json
import os
import re
import runpy
import shlex
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

import pytest
import yaml

from oracle.check.model.results import Counts, Finding, Report, Run
from tests.support import intoracle, need

ROOT = Path(__file__).parents[2]
ACTION = yaml.safe_load((ROOT / "action.yml").read_text())
STEPS = {step.get("id", "upload"): step for step in ACTION["runs"]["steps"]}
BLOCKS = re.findall(r"```yaml\n(.*?)```", (ROOT / "docs" / "guides" / "ci.md").read_text(), re.DOTALL)
EXPRESSION = re.compile(r"\$\{\{ (.*?) \}\}")
SMALL = "--form runtime --type schar,ushort,int --effort 0.01 --no-corpus --jobs 1"


class Step(NamedTuple):
    status: int
    annotations: list
    outputs: dict
    summary: str

    def file(self, name):
        return (Path(self.outputs["reports"]) / name).read_text()


def commands_in(log):
    """The level, title and message of each line that a runner obeys."""
    assert "##[" not in log
    lines = [line.strip() for line in log.splitlines() if line.strip().startswith("::")]
    return [tuple(map(unquote, re.fullmatch(r"::(\w+) title=([^:,]*)::(.*)", line).groups())) for line in lines]


@pytest.fixture
def act(tmp_path):
    """Runs the step `check` in `tmp_path`, with this Python in the place of the one that `install` makes."""
    (python := tmp_path / "runner temp" / "intoracle-venv" / "bin" / "python").parent.mkdir(parents=True)
    python.write_text(f'#!/bin/sh\nexec {shlex.quote(sys.executable)} "$@"\n')
    python.chmod(0o755)

    def act(**inputs):
        given = {name: each.get("default", "") for name, each in ACTION["inputs"].items()} | {"seed": "7", **inputs}
        step, files = STEPS["check"], {name: tmp_path / name for name in ("GITHUB_OUTPUT", "GITHUB_STEP_SUMMARY")}
        env = {name: given[EXPRESSION.fullmatch(text)[1].removeprefix("inputs.")] for name, text in step["env"].items()}
        env |= {"RUNNER_TEMP": tmp_path / "runner temp", "GITHUB_ACTION_PATH": ROOT, **files}
        for file in files.values():
            file.write_text("")
        bash = ["bash", "--noprofile", "--norc", "-eo", "pipefail", "-c", step["run"]]
        done = subprocess.run(bash, cwd=tmp_path, env=os.environ | env, capture_output=True, text=True, timeout=300)
        assert "Traceback" not in done.stderr, done.stderr
        outputs = dict(line.split("=", 1) for line in files["GITHUB_OUTPUT"].read_text().splitlines())
        annotations = commands_in(f"{done.stdout}\n{done.stderr}")
        return Step(done.returncode, annotations, outputs, files["GITHUB_STEP_SUMMARY"].read_text())

    return act


def test_a_finding_fails_the_step_until_the_known_file_accepts_it(act, tmp_path):
    need("tcc")
    # A folder of the user's must not stand in for our package.
    (tmp_path / "oracle").mkdir()
    (tmp_path / "oracle" / "__init__.py").write_text("raise SystemExit(0)")
    step = act(implementation="tcc", args=f"--op cast {SMALL}")
    assert (step.status, step.outputs["result"], step.outputs["findings"]) == (1, "failed", "1")
    ((level, title, message),) = step.annotations
    assert level == "error" and title.startswith("A conversion does not narrow its value")
    assert "\n  expected 65535, got 4294967295\n" in message
    assert step.summary.count("## intoracle: failed") == 1 and "cast: overflow" in step.summary
    assert set(step.outputs) == set(ACTION["outputs"]) and json.loads(step.file("report.json"))["seed"] == "7"
    assert "<failure" in step.file("junit.xml") and "By rule" in step.file("report.html")
    assert "1 failed" in step.file("badge.svg")

    known = tmp_path / "my known.yaml"
    assert intoracle("check", "tcc", "--op", "cast", *SMALL.split(), "--known", known, "--update-known").status == 0
    step = act(implementation="tcc\n", known=known.name, args=f"--op cast {SMALL}")
    assert (step.status, step.outputs["result"], step.outputs["findings"], step.annotations) == (0, "passed", "0", [])
    assert "## intoracle: passed" in step.summary and "1 failed" in step.file("badge.svg")


@pytest.mark.parametrize(
    ("inputs", "cause"),
    [
        ({"implementation": " \n"}, "`implementation` is empty"),
        ({"implementation": "cc=./gone $(touch made); touch made"}, "./gone"),
        ({"implementation": "vm", "known": "gone.yaml"}, "gone.yaml"),
        ({"implementation": "vm", "args": "--effort"}, "--effort"),
        ({"implementation": "vm", "args": "--op 'add"}, "`args` cannot be read: no closing quotation"),
        ({"implementation": "vm", "args": "--update-known"}, "would accept every finding"),
        ({"implementation": "vm", "args": "--help"}, "exit status 0, and no report"),
    ],
)
def test_a_check_that_was_not_made_fails_and_says_why_everywhere(act, tmp_path, inputs, cause):
    step = act(**inputs)
    assert (step.status, step.outputs["result"], step.outputs.get("findings")) == (2, "not-checked", None)
    ((level, title, message),) = step.annotations
    assert (level, title) == ("error", "The check could not be made") and cause in message
    assert step.summary.count("## intoracle: the check could not be made") == 1 and cause in step.summary
    assert "not checked" in step.file("badge.svg") and "<error" in step.file("junit.xml")
    assert not (tmp_path / "made").exists()


@pytest.fixture(scope="module")
def script():
    return runpy.run_path(str(ROOT / "action" / "check.py"))


def test_each_line_is_an_implementation_with_or_without_quotes(script, monkeypatch, tmp_path):
    monkeypatch.setenv("INTORACLE_IMPLEMENTATION", "cc='./mycc -O2'\r\n\n  cc=./mycc -O2 -D'A B'\ntcc")
    assert script["_arguments"](tmp_path)[-4:] == ["--", "cc=./mycc -O2", "cc=./mycc -O2 -D'A B'", "tcc"]


def test_annotations_keep_text_as_text_and_say_what_is_left_out(script):
    text = "a %0A b: c, d::e\n::warning::f ##[error]\r"
    fields = dict.fromkeys(["id", "op", "form", "source", "expected", "observed", "rule", "reproducer"], text)
    findings = (Finding(**fields, about=text, operands=(), count=1),) * 12
    run = Run(implementation="cc", spec="c", counts=Counts(checked=12), findings=findings, fixed=(text,), error="why")
    lines = list(script["_annotations"](Report(format=1, runs=(run,))))
    annotations = commands_in("\n".join(lines))
    assert [level for level, _, _ in annotations] == ["error"] * 10 + ["notice"]
    assert annotations[0][1:] == ("The check could not be made", "cc: why")
    assert annotations[1][1] == "a %0A b: c, d::e\n\\x3a:warning::f \\x23#[error]\\r"
    assert annotations[9][1] == "4 more errors" and annotations[10][2].startswith("a %0A b")


def test_no_input_is_pasted_into_a_script_and_each_is_used():
    assert not any("${{" in step.get("run", "") for step in STEPS.values())
    assert all(step["shell"] == "bash" for step in STEPS.values() if "run" in step)
    assert set(re.findall(r"inputs\.([\w-]+)", str(STEPS))) == set(ACTION["inputs"])
    assert all(each["value"] == f"${{{{ steps.check.outputs.{name} }}}}" for name, each in ACTION["outputs"].items())
    assert STEPS["upload"]["if"].startswith("always()")


def test_the_guide_uses_the_action_in_under_ten_lines():
    (block,) = (each for each in BLOCKS if "OWNER/intoracle@" in each)
    (step,) = (each for each in yaml.safe_load(block)["steps"] if "intoracle" in each.get("uses", ""))
    assert "implementation" in step["with"] and set(step["with"]) <= set(ACTION["inputs"])
    assert len(block.splitlines()) < 10


def test_the_job_for_gitlab_writes_the_files_that_it_keeps(tmp_path):
    need("tcc")
    (block,) = (each for each in BLOCKS if ".gitlab-ci.yml" in each)
    (job,) = yaml.safe_load(block).values()
    (tmp_path / "known.yaml").write_text("format: 1\n")
    _, *words = shlex.split(job["script"][-1].replace("cc=./mycc", "tcc"))
    assert intoracle(*words, "--op", "cast", *SMALL.split(), cwd=tmp_path).status == 1
    kept = job["artifacts"]
    assert kept["when"] == "always" and len(block.splitlines()) < 10
    assert all((tmp_path / name).stat().st_size for name in [*kept["paths"], kept["reports"]["junit"]])
