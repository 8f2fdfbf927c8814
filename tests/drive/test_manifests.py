"""Manifests of the user's own."""

import shlex
import shutil
import sys

import pytest

from oracle.drive.lookup import load
from oracle.errors import OracleError
from tests.support import FAULTY, check, need


def test_a_manifest_finds_its_program_and_table_from_any_folder(tmp_path):
    home = tmp_path / "my project"
    home.mkdir()
    shutil.copy(FAULTY, home / "impl.py")
    (home / "lang.yaml").write_text("format: 1\nextends: c0\noperators: {div: {rounding: floor}}\n")
    (home / "mine.yaml").write_text(
        f"format: 1\nspec: lang.yaml\ncommand: {shlex.quote(sys.executable)} impl.py floors\n"
    )
    arguments = ("my project/mine.yaml", "--op", "div", "--effort", 0.05)
    done = check(*arguments, cwd=tmp_path)
    assert (done.status, done.run["spec"]) == (0, "lang")
    assert check(*arguments, "--spec", "c0", cwd=tmp_path).run["findings"][0]["id"].startswith("mine-div-")


def test_a_runner_runs_the_program(tmp_path):
    need("tcc")
    (tmp_path / "emulator").write_text('#!/bin/sh\necho "$1" >> ran\nexec "$2"\n')
    (tmp_path / "emulator").chmod(0o755)
    (tmp_path / "cross.yaml").write_text("format: 1\nextends: cc\ncommand: tcc\nrunner: ./emulator --fast\n")
    assert check(tmp_path / "cross.yaml", "--op", "add", "--form", "runtime", "--effort", 0.01).status == 0
    assert set((tmp_path / "ran").read_text().split()) == {"--fast"}


def test_variants_each_make_an_implementation():
    assert [(each.name, each.words, each.manifest.flags.split()[0]) for each in load("gcc=gcc-13 -m32")] == [
        (f"gcc-{level}=gcc-13 -m32", ("gcc-13", "-m32"), f"-{level}") for level in ("O0", "O2", "O3", "Os")
    ]
    assert [each.name for name in ("gcc-O2", "gforth-fast") for each in load(name)] == ["gcc-O2", "gforth-fast"]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("comand: x", "m.yaml:3: 'comand' is not a known key; did you mean 'command'?"),
        ("forms: [runtime, statik]", "m.yaml:3: forms: 'statik' is not a form; did you mean 'static'?"),
        ("protocol: line", "m.yaml:3: protocol: 'line' is not allowed here; did you mean 'lines'?"),
        ("answer: '(?P<value>'", "m.yaml:3: answer: not a regular expression"),
        ("answer: x", "m.yaml:3: answer: the expression needs a group"),
        ('run: "a \'b"', "m.yaml:3: run: not a command line: no closing quotation"),
        ("files: {main.c: absent.j2}", "m.yaml:3: the template"),
        ("files: {../main.c: text}", "m.yaml:3: files: '../main.c' does not match"),
        ("input: '{% for %}'", "m.yaml:3: not a valid template"),
        ("budget: {trees: -1}", "m.yaml:3: budget.trees: -1 is less than 0"),
        ("extends: tcc", "m.yaml:3: the key 'extends' is repeated"),
    ],
)
def test_a_wrong_manifest_gives_file_line_and_cause(line, message, tmp_path):
    (tmp_path / "m.yaml").write_text(f"format: 1\nextends: tcc\n{line}\n")
    with pytest.raises(OracleError) as error:
        load(str(tmp_path / "m.yaml"))
    assert message in str(error.value)


def test_a_template_that_fails_is_an_error_without_a_traceback(tmp_path):
    (tmp_path / "m.yaml").write_text("format: 1\nspec: c0\nprotocol: lines\ncommand: cat\ninput: '{{ casse }}'\n")
    done = check(tmp_path / "m.yaml")
    assert (done.status, "'casse' is undefined" in done.errors) == (2, True)
