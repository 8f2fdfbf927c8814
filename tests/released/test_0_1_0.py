"""What users of release 0.1.0 stored or wrote still works. The files in `0.1.0/` are never edited."""

import hashlib
import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

import click
import pytest

import oracle
from oracle.cli import cli
from tests.support import check, intoracle, need

FROZEN = Path(__file__).with_name("0.1.0")
CAST = ("--op", "cast", "--type", "schar", "--form", "runtime", "--effort", 0.1)
# The command lines that wrote the known files, saved findings and reports.
CHECKS = {
    "rows": ("./rows.yaml",),
    "lines": ("./lines.yaml", "--op", "div,add,lt"),
    "binary": ("./binary.yaml", "--op", "sub,xor", "--type", "int,uint"),
    "bytecode": ("./bytecode.yaml", "--op", "jz,add"),
    "extending": ("./extending.yaml", *CAST),
    "tcc": ("tcc", *CAST),
}


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    need("gcc", "tcc", "python3")
    folder = shutil.copytree(FROZEN, tmp_path_factory.mktemp("released") / "project")
    source = Path(__file__).parents[1] / "vm" / "bci.c"
    subprocess.run(["gcc", "-DFAULT_JZ_NO_POP", source, "-o", folder / "bci"], check=True)
    return folder


def stored(name):
    return json.loads((FROZEN / "reports" / f"{name}.json").read_text())


def keeps(now, then):
    """Whether every key and value of `then` is still there."""
    if isinstance(then, dict):
        return all(key in now and keeps(now[key], value) for key, value in then.items())
    return len(now) == len(then) and all(map(keeps, now, then)) if isinstance(then, list) else now == then


def test_the_files_are_as_they_were_released():
    files = sorted(str(path.relative_to(FROZEN)) for path in FROZEN.rglob("*") if path.is_file())
    sums = {f"{hashlib.sha256((FROZEN / name).read_bytes()).hexdigest()}  {name}" for name in files}
    assert sums == set(FROZEN.with_name("0.1.0.sha256").read_text().splitlines())


@pytest.mark.parametrize("table", ["tiny.yaml", "truncating.yaml"])
def test_a_table_bears_out_its_examples(table):
    assert oracle.load_table(FROZEN / table).failed_examples() == []


@pytest.mark.parametrize("name", CHECKS)
def test_a_manifest_runs_and_its_known_file_accepts_the_same_finding(project, name):
    done = check(*CHECKS[name], "--no-corpus", "--known", f"known/{name}.yaml", seed=2, cwd=project)
    (then,) = stored(name)["runs"]
    assert (done.status, done.run["fixed"], done.run["parameters"]) == (0, [], then["parameters"]), done.errors
    assert [(each["id"], each["known"]) for each in done.run["findings"]] == [(then["findings"][0]["id"], True)]


@pytest.mark.parametrize("path", ["saved/{}", "reports/{}.json"])
@pytest.mark.parametrize("name", CHECKS)
def test_a_finding_replays_with_the_same_reproducer(project, name, path):
    """The reproducers of `lines` and `binary` print every name that a template can see."""
    on = [] if name == "tcc" else ["--on", CHECKS[name][0]]
    done = intoracle("replay", path.format(name), *on, "--json", "-", cwd=project)
    assert done.status == 1, done.errors
    (now,), (then,) = done.run["findings"], stored(name)["runs"][0]["findings"]
    keys = ["id", "case", "expected", "observed", *(["reproducer"] if name in ("lines", "binary") else [])]
    assert [now[key] for key in keys] == [then[key] for key in keys]


@pytest.mark.parametrize("parts", [["shard-1", "shard-2"], ["merged"]])
def test_shards_merge_into_the_same_report(parts, tmp_path):
    paths = [FROZEN / "reports" / f"{part}.json" for part in parts]
    done = intoracle("merge", *paths, "--json", "-", "--junit", "r.xml", "--html", "r.html", cwd=tmp_path)
    assert (done.status, keeps(done.report, stored("merged"))) == (1, True), done.output
    assert all("rows-div-60d4" in (tmp_path / name).read_text() for name in ("r.xml", "r.html"))


@pytest.mark.parametrize("name", CHECKS)
def test_a_report_opens_whole(name):
    done = intoracle("merge", FROZEN / "reports" / f"{name}.json", "--json", "-")
    assert (done.status, keeps(done.report, stored(name))) == (1, True), done.output


@pytest.mark.parametrize(
    ("page", "outcome"), [("api", "4 passed, 1 xfailed"), ("eval", "no tests"), ("names", "6 passed")]
)
def test_a_python_program_runs(page, outcome, tmp_path):
    blocks = re.findall(r"```python\n(.*?)```", (FROZEN / f"{page}.md").read_text(), re.DOTALL)
    (tmp_path / "test_page.py").write_text("".join(blocks))
    shutil.copy(FROZEN / "tiny.yaml", tmp_path)
    done = subprocess.run([sys.executable, "-m", "pytest", "-q"], cwd=tmp_path, capture_output=True, text=True)
    assert blocks and done.stdout.splitlines()[-1].startswith(outcome), done.stdout


@pytest.mark.parametrize(("line", "flags"), json.loads((FROZEN / "commands.json").read_text()).items())
def test_a_command_has_all_its_flags(line, flags):
    command = cli
    for word in line.split()[1:]:
        command = command.get_command(click.Context(command), word)
    options = [each for each in command.params if isinstance(each, click.Option)]
    assert set(flags) <= {
        f"{flag}{'' if each.is_flag else ' VALUE'}{'...' * each.multiple}"
        for each in options
        for flag in each.opts + each.secondary_opts
    }
