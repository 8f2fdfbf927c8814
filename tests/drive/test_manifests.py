"""Manifests of the user's own."""

import shlex
import shutil
import sys

import pytest

from oracle.drive.manifests.ladders import on_top
from oracle.drive.manifests.lookup import load, shipped_manifests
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


LINES = "format: 1\nspec: c0\nprotocol: lines\ncommand: cat\n"


def test_an_inline_template_may_have_quotes_and_an_if_without_else(tmp_path):
    answers = '={{ case.index }} {{ case.expected[0].value if case.expected }}{{ "trap" if not case.expected }}'
    (tmp_path / "m.yaml").write_text(f"{LINES}input: |\n  {{% for case in cases %}}\n  {answers}\n  {{% endfor %}}\n")
    assert check(tmp_path / "m.yaml", "--op", "neg", "--effort", 0.01).status == 0


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        ('{{ ("a" if not cases) + 1 }}', "no else section"),
        ("{{ casse }}", "'casse' is undefined"),
        ("{{ cases | no_such }}", "No filter named 'no_such'"),
        ("{{ cases is no_such }}", "No test named 'no_such'"),
        ("{{ cases[0].index() }}", "not callable"),
        ("{{ 1 // 0 }}", "by zero"),
        ("{{ cases | dictsort }}", "has no attribute 'items'"),
        ("{{ cases | fold(9, 9, 9) }}", "the template fails"),
        ("{% import 'absent.j2' as m %}", "there is no 'absent.j2' to import"),
        ("{% macro m() %}{{ m() }}{% endmacro %}{{ m() }}", "calls itself without end"),
        ("{% endif %}", "not a valid template"),
        ("{{ 1 + }}", "not a valid template"),
    ],
)
@pytest.mark.parametrize("place", ["m.yaml:8", "own.j2:3", "_macros.j2:2"])
def test_a_mistake_in_a_template_is_told_with_its_line(mistake, message, place, tmp_path):
    if place == "m.yaml:8":
        (tmp_path / "m.yaml").write_text(f'{LINES}input: |\n  say "this"\n\n  {mistake}\n  more\n')
    else:
        (tmp_path / "m.yaml").write_text(f"{LINES}input: own.j2\n")
        (tmp_path / "own.j2").write_text(f'say "this"\n\n{mistake}\nmore\n')
    if place == "_macros.j2:2":
        (tmp_path / "own.j2").write_text('{% from "_macros.j2" import say %}{{ say(cases) }}')
        (tmp_path / "_macros.j2").write_text(f"{{% macro say(cases) %}}\n{mistake}\n{{% endmacro %}}")
    done = check("m.yaml", cwd=tmp_path)
    assert (done.status, f"{place}: " in done.errors, message in done.errors) == (2, True, True), done.errors


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('"one\\n{{ casse }}"', "'casse' is undefined (line 2 of the template)"),
        ("'{{ dict(a=1, a=2) }}'", "keyword argument repeated"),
        ("'{{ \"\\ud800\" }}'", "surrogates not allowed"),
        ("'{{ " + "(" * 500 + "1" + ")" * 500 + " }}'", "nests too deeply"),
    ],
    ids=["quoted", "python", "surrogate", "deep"],
)
def test_a_mistake_with_no_line_of_its_own_is_told_at_its_key(text, message, tmp_path):
    (tmp_path / "m.yaml").write_text(f"{LINES}input: {text}\n")
    done = check("m.yaml", cwd=tmp_path)
    assert (done.status, "m.yaml:5: " in done.errors, message in done.errors) == (2, True, True), done.errors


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
