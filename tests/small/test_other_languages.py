"""Course compilers for C0, and other engines for WebAssembly, Go and Python."""

import shlex
import subprocess
import sys

import pytest

from tests.small.fronts import answer, front, rungs, stands_on, started
from tests.support import check, need

# Without its library, C0 is C with bool and wrapping. On this machine's processor a shift count is masked.
TO_C = "sed -E -e '1i #include <stdbool.h>' -e 's/\\b2147483648\\b/(int)2147483648/g' {edit} \"$1\" > \"$1.c\""
ALONE, NAMED = '[ $# = 1 ] && [ -f "$1" ] || exit 1;', '[ -f "$1" ] && [ "$2" = -o ] || exit 1;'
C0_CALLS = {
    "output": (NAMED, 'tcc "$1.c" -o "$3"'),
    "two-names": ("[ $# = 2 ] || exit 1;", 'tcc "$1.c" -o "$2"'),
    "beside": (ALONE, 'tcc "$1.c" -o "${1%.c0}"'),
    "a-out": (ALONE, 'tcc "$1.c"'),
    "assembly": (NAMED, 'gcc -S "$1.c" -o "$3"'),
    "assembly-two-names": ("[ $# = 2 ] || exit 1;", 'gcc -S "$1.c" -o "$2"'),
    "assembly-beside": (ALONE, 'gcc -S -Dmain=_c0_main "$1.c" -o "$1.s"'),
    "emit": ('[ "$1" = -ex86-64 ] || exit 1; shift;', 'gcc -S -Dmain=__c0_main "$1.c" -o "$1.s"'),
    "printed": (ALONE, 'gcc -S "$1.c" -o -'),
    "runs": (ALONE, 'exec tcc -run "$1.c"'),
}
WASI = """
const { WASI } = require("node:wasi"), wasi = new WASI({ version: "preview1", returnOnExit: false });
const bytes = require("node:fs").readFileSync(process.argv[1]);
wasi.start(new WebAssembly.Instance(new WebAssembly.Module(bytes), { wasi_snapshot_preview1: wasi.wasiImport }));
"""


def c0(folder, call="output", edit="", refused='#use|"'):
    guard, compile = C0_CALLS[call]
    translate = TO_C.format(edit=f"-e '{edit}'" if edit else "")
    return f"""c0={front(folder, f"{guard} grep -qE '{refused}' $1 && exit 42; {translate}; {compile}")}"""


def test_each_way_to_call_a_c0_compiler_has_a_front():
    assert list(C0_CALLS) == list(rungs("c0", "call"))


@pytest.mark.parametrize("call", C0_CALLS)
def test_a_way_to_call_a_c0_compiler_is_found(call, tmp_path):
    need("tcc", "gcc")
    (tmp_path / "c0.yaml").write_text(f"format: 1\nextends: c0\ncommand: {c0(tmp_path, call)[3:]}\ndiscover: false\n")
    subject = started(str(tmp_path / "c0.yaml"), tmp_path)
    assert stands_on(subject, rungs("c0", "call")[call])
    assert [answer(subject, tmp_path, f"(div a=int:-7 b=int:{divisor})") for divisor in (2, 0)] == [[-3], "trap"]


@pytest.mark.parametrize("refused", ["#use", "#use|f[0-9]"], ids=["functions", "main-only"])
def test_a_wrong_value_is_read_through_the_exit_status(refused, tmp_path):
    need("tcc")
    compiler = c0(tmp_path, edit=r"s/a \^ b;/(a ^ b) - (a == -7 \&\& b == 7) * 2000000000;/", refused=refused)
    done = check(compiler, "--op", "xor,lt", "--form", "runtime,branch,stored", "--effort", 0.5, "--no-corpus")
    (finding,) = done.run["findings"]
    assert (finding["operands"], finding["observed"], finding["repeatable"]) == (
        ["int:-7", "int:7"],
        "int:-2000000002",
        "always",
    )


def test_a_c0_compiler_that_cannot_compare_does_not_pass(tmp_path):
    need("tcc")
    assert check(c0(tmp_path, edit=r"s/if \(got != /if (0 \&\& got != /")).status == 2


@pytest.mark.parametrize(
    ("edit", "choice"), [("", "c0"), (r"s/return a (<<|>>) b;/if (b \& -32) return a \/ (b - b); &/", "c0@current")]
)
def test_a_course_may_mask_a_shift_count_or_make_it_an_error(edit, choice, tmp_path):
    need("tcc")
    done = check(c0(tmp_path, edit=edit), "--op", "div", "--form", "runtime", "--effort", 0.02)
    assert (done.status, done.run["spec"]) == (0, choice)


@pytest.mark.parametrize("command", ["node", shlex.join(["node", "--no-warnings", "-e", WASI])], ids=["script", "wasi"])
def test_v8_is_clean_and_traps_in_its_own_words(command):
    need("node", "wat2wasm")
    done = check(f"wasm={command}", "--op", "div,lt", "--form", "runtime,dead", "--effort", 0.01)
    assert (done.status, done.run["counts"]["checked"] > 100) == (0, True), done.errors


@pytest.mark.parametrize("command", ["node", shlex.join(["node", "--no-warnings", "-e", WASI])], ids=["script", "wasi"])
def test_another_engine_can_fail_and_so_can_its_reproducer(command, tmp_path):
    need("node", "wat2wasm")
    (tmp_path / "floors.yaml").write_text("format: 1\nextends: wasm\noperators: {div: {rounding: floor}}\n")
    done = check(
        f"wasm={command}",
        "--spec",
        tmp_path / "floors.yaml",
        "--op",
        "div",
        "--type",
        "i32",
        "--form",
        "runtime",
        "--effort",
        0.01,
    )
    assert {each["repeatable"] for each in done.run["findings"]} == {"always"}


def test_pywasm_has_its_bug():
    pytest.importorskip("pywasm")
    need("wat2wasm")
    done = check(f"wasm={sys.executable}", "--op", "div_u", "--form", "runtime", "--effort", 0.05)
    assert [each["operands"] for each in done.run["findings"]] == [["i64:-1", "i64:1"]]


def test_a_python_may_take_no_options(tmp_path):
    strict = front(tmp_path, f'[ $# = 1 ] && ! grep -q flush "$1" && exec {sys.executable} -u "$1"')
    subject = started(f"python={strict}", tmp_path)
    assert answer(subject, tmp_path, "(div a=int:-7 b=int:2)") == [-4]


def test_a_go_compiler_may_be_called_as_gcc_is(tmp_path):
    need("go")
    cache = subprocess.run(["go", "env", "GOCACHE"], capture_output=True, text=True).stdout.strip()
    compiler = front(tmp_path, f'{NAMED} GOCACHE={cache} exec go build -o "$3" "$1"')
    subject = started(f"go={compiler}", tmp_path, settings={"word": "64"})
    assert stands_on(subject, rungs("go", "call")["compiler"])
