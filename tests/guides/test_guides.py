"""The guides and manual pages, run as they are written.

A block whose first line is a comment with a file's name is that file. Other Python blocks make one test module. In a
console block, each command must print the lines under it in that order, where `...` stands for anything. Counts of
cases and times may differ, since they depend on the seed, the machine and the release of Hypothesis.
"""

import os
import re
import shutil
import subprocess
import sys
from itertools import product
from pathlib import Path
from xml.etree import ElementTree

import pytest
import yaml
from markdown_it import MarkdownIt

from tests.support import need

ROOT = Path(__file__).parents[2]
PAGES = {
    "checking.md": ("tcc", "gcc"),
    "small-implementations.md": ("gcc",),
    "known-findings.md": ("tcc",),
    "statements.md": ("perl",),
    "guides/ci.md": (),
    "guides/add-an-implementation.md": ("gcc",),
    "guides/add-a-language.md": (),
    "guides/prove-a-port.md": (),
    "equiv.md": (),
    "api.md": (),
    "reports.md": ("tcc", "chibicc"),
    "coverage.md": (),
}
FIGURE = r"\d[\d,.]*"


def shell(command, folder):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    environment = {**os.environ, "PATH": path, "GITHUB_STEP_SUMMARY": str(folder / "summary.md"), "COLUMNS": "120"}
    return subprocess.run(["bash", "-ec", command], cwd=folder, env=environment, capture_output=True, text=True)


def pattern_of(line):
    varying = FIGURE if line.startswith(("  cases ", "  shapes ", "  phases ")) else r"\d[\d,]{2,}(?= cases)"
    parts = re.split(rf"(\.\.\.)|{varying}", line)
    return "".join(FIGURE if part is None else ".*" if at % 2 else re.escape(part) for at, part in enumerate(parts))


def run_console(block, folder):
    for command, wanted in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.MULTILINE):
        done, status = shell(command, folder), re.search(r"# exit status (\d)$", command)
        assert done.returncode == int(status[1] if status else 0), done.stdout + done.stderr
        lines = iter(done.stdout.splitlines())
        for line in (each for each in wanted.splitlines() if each != "..."):
            assert any(re.fullmatch(pattern_of(line), each) for each in lines), f"no '{line}' in:\n{done.stdout}"


def run_workflow(text, folder):
    """Every step that runs intoracle. One folder stands in for the artifacts."""
    for job in yaml.safe_load(text)["jobs"].values():
        commands = [step["run"] for step in job["steps"] if step.get("run", "").startswith("intoracle")]
        assert commands
        for shard, command in product(job.get("strategy", {}).get("matrix", {}).get("shard", [0]), commands):
            command = command.replace("${{ matrix.shard }}", str(shard)).replace("${{ github.run_number }}", "41")
            done = shell(command, folder)
            assert done.returncode == 0, done.stdout + done.stderr
    totals = ElementTree.parse(folder / "intoracle.xml").find("testsuite").attrib
    assert [totals[key] for key in ("tests", "failures", "errors", "skipped")] == ["22", "0", "0", "2"]
    assert (folder / "summary.md").read_text().count("## intoracle: passed") == 3


@pytest.mark.parametrize("page", PAGES)
def test_a_page_works_as_written(page, tmp_path):
    need("bash", *PAGES[page])
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    blocks = [token for token in MarkdownIt().parse((ROOT / "docs" / page).read_text()) if token.type == "fence"]
    assert blocks[-1].info == "console"
    for block in blocks:
        if block.info == "console":
            run_console(block.content, tmp_path)
        elif block.info == "python" and not block.content.startswith("# "):
            with (tmp_path / "test_page.py").open("a") as module:
                module.write(block.content)
        elif (name := re.match(r"\{?# (\S+)", block.content)[1]).startswith(".github"):
            run_workflow(block.content, tmp_path)
        else:
            (tmp_path / name).write_text(block.content)


@pytest.mark.parametrize(
    "block",
    [
        "$ true   # exit status 1\n",
        "$ echo 1\n2\n",
        "$ echo 1; echo 2\n2\n1\n",
        "$ echo 12\n1\n",
        "$ echo 500 cases judged, 1 finding\n400 cases judged, 2 finding\n",
        "$ echo 3 cases judged\n2 cases judged\n",
    ],
)
def test_a_wrong_console_block_fails(block, tmp_path):
    with pytest.raises(AssertionError):
        run_console(block, tmp_path)
