"""Each way to call a C compiler, and to print from its programs."""

import pytest

from tests.small.fronts import BEYOND_INT, answer, front, rungs, stands_on, started, subset
from tests.support import check, need

ALONE, NAMED = '[ $# = 1 ] && [ -f "$1" ] || exit 1;', '[ -f "$1" ] && [ "$2" = -o ] || exit 1;'
# The ladder's own trial is all that gcc has to compile, since only the way to call it is tested.
CALLS = {
    "output": f'{NAMED} tcc "$@"',
    "two-names": '[ $# = 2 ] && tcc "$1" -o "$2"',
    "output-first": '[ "$1" = -o ] && tcc "$@"',
    "beside": f'{ALONE} tcc "$1" -o "${{1%.c}}"',
    "a-out": f'{ALONE} tcc "$1"',
    "assembly": f'{NAMED} gcc -S "$@"',
    "dash-s": '[ "$1" = -S ] && [ "$3" = -o ] && gcc "$@"',
    "dash-c": '[ "$1" = -c ] && gcc "$@"',
    "object": f'{NAMED} gcc -c "$@"',
    "assembly-two-names": '[ $# = 2 ] && gcc -S "$1" -o "$2"',
    "assembly-beside": f'{ALONE} gcc -S "$1" -o "${{1%.c}}.s"',
    "dash-s-beside": '[ $# = 2 ] && [ "$1" = -S ] && gcc "$@"',
    "assembly-elsewhere": f'{ALONE} gcc -S "$1" -o out.s',
    "object-beside": f'{ALONE} gcc -c "$1"',
    "printed": f'{ALONE} gcc -S "$1" -o -',
    "filter": "[ $# = 0 ] && gcc -S -x c - -o -",
    "printed-32": f'{ALONE} gcc -m32 -S "$1" -o -',
    "assembly-32": f'{NAMED} gcc -m32 -S "$@"',
    "assembly-beside-32": f'{ALONE} gcc -m32 -S "$1"',
    "emulated": '[ -n "$EMULATED" ] && [ "$1" = -o ] && tcc "$@"',
    "runs": f'{ALONE} exec tcc -run "$1"',
    "dash-run": '[ "$1" = -run ] && exec tcc "$@"',
    "dash-eg": '[ "$2" = -eg ] && exec tcc -run "$1"',
}
# What a compiler must refuse, so that no better way to print is left.
PRINTS = {
    "declared": "typedef",
    "header": "typedef|int putchar",
    "built-in": "typedef|int putchar|#include",
    "printf": "typedef|putchar",
    "write": "typedef|putchar|printf",
}


@pytest.fixture(autouse=True)
def compilers():
    need("gcc", "cc", "tcc")


def test_each_way_to_call_a_compiler_has_a_front():
    assert list(CALLS) == list(rungs("cc", "call"))


@pytest.mark.parametrize("name", CALLS)
def test_a_way_to_call_it_is_found_and_nothing_is_left_in_the_users_folder(name, tmp_path, monkeypatch):
    home = tmp_path / "home"
    home.mkdir()
    monkeypatch.chdir(home)
    front(home, CALLS[name])
    runner = "runner: env EMULATED=1\n" if "EMULATED" in CALLS[name] else ""
    (home / "cc.yaml").write_text(f"format: 1\nextends: cc\ncommand: sh front\ndiscover: false\n{runner}")
    settings = {"model": "lp64", "char": "signed", "right-shift": "arithmetic", "narrowing": "wrap"}
    subject = started("./cc.yaml", tmp_path, settings=settings)
    assert stands_on(subject, rungs("cc", "call")[name]) and subject.streams
    assert answer(subject, tmp_path, "(div a=int:-7 b=int:2)") == [-3]
    assert sorted(path.name for path in home.iterdir()) == ["cc.yaml", "front"]


@pytest.mark.parametrize("name", PRINTS)
def test_a_way_to_print_is_found(name, tmp_path):
    (tmp_path / "cc.yaml").write_text(
        f"format: 1\nextends: cc\ncommand: {subset(tmp_path, PRINTS[name])}\ndiscover: false\n"
    )
    subject = started(str(tmp_path / "cc.yaml"), tmp_path)
    assert stands_on(subject, rungs("cc", "harness", "plain", "print")[name])
    for kind, number in [("llong", -(2**63)), ("llong", 2**63 - 1), ("ullong", 2**64 - 1), ("uint", 0), ("int", -1)]:
        assert answer(subject, tmp_path, f"(plus a={kind}:{number})") == [number]


@pytest.mark.parametrize(("name", "needed"), [("printf-header", "#include"), ("printf-declared", "int printf")])
def test_printf_is_declared_where_it_must_be(name, needed, tmp_path):
    strict = (
        f"grep -qE 'typedef|putchar' $1 && exit 1; grep -q printf $1 && ! grep -q '{needed}' $1 && exit 1; tcc -w $@"
    )
    subject = started(f"cc={front(tmp_path, strict)}", tmp_path)
    assert stands_on(subject, rungs("cc", "harness", "plain", "print")[name])


def test_a_compiler_may_refuse_void_and_long_long(tmp_path):
    subject = started(f"cc={subset(tmp_path, 'void|long long|[0-9]U?LL', compiler='gcc -w')}", tmp_path)
    assert (subject.implementation.manifest.values["void"], subject.implementation.manifest.values["wide"]) == (
        "",
        "long",
    )
    assert subject.implementation.lacks.types == ("llong", "ullong")


def test_an_interpreter_need_not_pass_on_the_exit_status(tmp_path):
    subject = started("cc=" + str(front(tmp_path, f'{ALONE} tcc -run "$1"; exit 0')), tmp_path)
    assert answer(subject, tmp_path, "(add a=int:1 b=int:2)") == [3]


def test_a_program_that_is_not_executable_is_run_all_the_same(tmp_path):
    subject = started("cc=" + str(front(tmp_path, 'tcc "$@" && chmod -x "$3"')), tmp_path)
    assert answer(subject, tmp_path, "(add a=int:1 b=int:2)") == [3]


def test_files_that_it_writes_into_the_current_folder_do_not_replace_the_users(tmp_path):
    (tmp_path / "main.o").write_text("mine")
    front(tmp_path, f'{NAMED} tcc -c "$1" -o main.o && tcc main.o -o "$3"; rm main.o')
    done = check("cc=./front", "--op", "add", "--type", "int", "--form", "runtime", "--effort", 0.01, cwd=tmp_path)
    assert (done.status, (tmp_path / "main.o").read_text()) == (0, "mine")


def test_builds_that_share_a_file_take_turns(tmp_path):
    shared = tmp_path / "shared.c"
    front(tmp_path, f'{NAMED} cp "$1" {shared}; sleep 0.05; tcc -I"${{1%/*}}" {shared} -o "$3"')
    arguments = ("--op", "add,sub", "--type", "int", "--form", "runtime,constant", "--effort", 0.05)
    done = check("cc=./front", *arguments, jobs=2, cwd=tmp_path)
    assert (done.status, done.run["found"]) == (0, ["two builds at once disturb each other, so they take turns"])


def test_a_saved_manifest_checks_the_same_with_no_experiment(tmp_path):
    subset(tmp_path, BEYOND_INT + r"|\?", edit=r"s/return \(a % b/& + (b == -1)/")
    front(tmp_path, f'{ALONE} echo "$1" >> {tmp_path}/log; {tmp_path}/front "$1" -o "${{1%.c}}"', "mycc")
    (tmp_path / "elsewhere").mkdir()
    arguments = ("--op", "rem,not", "--effort", 0.02, "--no-corpus")
    first = check("cc=./mycc", *arguments, "--save-manifest", "elsewhere/mine.yaml", cwd=tmp_path)
    again = check("mine.yaml", *arguments, "--keep", "kept", cwd=tmp_path / "elsewhere")
    assert first.status == again.status == 1
    assert [first.run[key] for key in ("findings", "counts", "parts")] == [
        again.run[key] for key in ("findings", "counts", "parts")
    ]
    assert not any("return (42)" in path.read_text() for path in tmp_path.glob("elsewhere/kept/*/*/main.c"))
    saved = (tmp_path / "elsewhere" / "mine.yaml").read_text()
    assert "operators: [cond]" in saved and saved.startswith("# it is called with FILE alone")
    refused = check("cc=./mycc", "--save-manifest", "elsewhere/mine.yaml", cwd=tmp_path)
    assert (refused.status, (tmp_path / "elsewhere" / "mine.yaml").read_text()) == (2, saved)
