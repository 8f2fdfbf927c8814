"""Manifests of the user's own."""

import shlex
import shutil
import sys

import pytest

from oracle.drive.ladders import on_top
from oracle.drive.lookup import load, shipped_manifests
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


def test_a_jdk_that_is_named_needs_nothing_on_path(tmp_path):
    need("java", "javac")
    arguments = ("--op", "neg", "--type", "int", "--form", "constant", "--effort", 0.01, "--no-corpus")
    done = check(f"java={shutil.which('java')}", *arguments, env={"PATH": str(tmp_path)})
    assert (done.status, done.errors.count("not installed")) == (0, 0)


@pytest.mark.parametrize("name", [each.name for each in shipped_manifests() if each.requires])
def test_a_shipped_manifest_requires_only_what_it_calls(name):
    for each in load(name):
        top = on_top(each).manifest
        assert set(each.manifest.requires) <= {line.split()[0] for line in (*top.build, top.run)}


@pytest.mark.parametrize(
    ("lines", "missing"),
    [
        ("extends: wasm\ncommand: ./engine", "wat2wasm"),
        ("extends: wasm\ncommand: ./engine\nbuild: ['./assemble {dir}']", None),
        ("extends: wasm\ncommand: ./engine\nbuild: ['./assemble {dir}']\nrequires: [other]", "other"),
        ("extends: riscv\ncommand: ./emulator\nbuild: ['./assemble {dir}']", None),
        ("extends: cc65\ncommand: ./cl65", "sim65"),
        ("extends: cc65\ncommand: ./cl65\nrun: ./simulate {dir}/main", None),
        ("extends: tcc\nbuild: ['./compile {dir}']", None),
    ],
)
def test_a_program_that_is_replaced_need_not_be_installed(lines, missing, tmp_path, monkeypatch):
    (tmp_path / "m.yaml").write_text(f"format: 1\n{lines}\n")
    monkeypatch.setenv("PATH", str(tmp_path))
    assert {each.missing_program() for each in load(str(tmp_path / "m.yaml"))} == {missing}


@pytest.mark.parametrize(("build", "missing"), [("[]", None), ("[mine --prepare]", "mine")])
def test_a_given_command_replaces_the_one_that_is_required(build, missing, tmp_path):
    (tmp_path / "m.yaml").write_text(f"format: 1\ncommand: mine -q\nrequires: [mine]\nbuild: {build}\n")
    assert load(f"{tmp_path / 'm.yaml'}=/opt/mine")[0].missing_program() == missing
