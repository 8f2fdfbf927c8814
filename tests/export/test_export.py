"""`intoracle export`: its files, and what its suites say of real implementations."""

import re
import shutil
import sys

import pytest

from oracle.errors import OracleError
from oracle.export.patterns import extended
from oracle.export.saving import save
from oracle.spec.loading import language_names
from tests.export.suites import bare_path, run, script
from tests.support import COMMAND, intoracle, need, soak

# For each table, a correct implementation.
CORRECT = {
    "cs11": [*COMMAND, "vm", "run"],
    "cython": [sys.executable],
    "duckdb": [sys.executable],
    "forth": ["gforth"],
    "go": ["go"],
    "java": ["java"],
    "javascript": ["node"],
    "lua": ["lua5.4"],
    "mypyc": [sys.executable],
    "numba": [sys.executable],
    "python": [sys.executable],
    "riscv": ["qemu-riscv64"],
    "rust": ["rustc"],
    "sqlite": ["sqlite3"],
    "wasm": ["wasm-interp"],
    "zig": [sys.executable],
}
QUICK = ("sqlite",)


def exported(folder, *words, **how):
    done = intoracle("export", *words, "--save", folder, **how)
    assert done.status == 0, done.errors
    return folder


def contents(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@soak
def test_the_c_suite_is_small_and_finds_the_bugs_of_tcc(tmp_path):
    need("tcc", "gcc")
    suite = exported(tmp_path / "suite", "c")
    assert (
        sum(map(len, contents(suite).values())) < 2_000_000 and len((suite / "README").read_text().splitlines()) == 10
    )
    programs = sorted((suite / "tests").iterdir())
    assert all(
        re.fullmatch(r"int main\(void\) \{\s+return [^;a-z]+;\s+\}\n", each.read_text()) for each in programs[:40]
    )
    late = [word for name in ("short-c", "all-pre", "plain-char-r", "long-div") for word in ("--only", name)]
    tap = run(suite, *late, "tcc", env={"PATH": bare_path(tmp_path / "bin", "tcc")})
    assert tap.status == 1 and set(tap.failed) == {"short-conversion", "all-preprocessor"}
    assert "(unsigned short)a" in tap.text
    tap = run(suite, *late, "gcc -funsigned-char")
    assert tap.status == 0 and tap.names("SKIP") == tap.names("differs with char=unsigned") == ["plain-char-runtime"]


@soak
def test_the_c_suite_tells_correct_compilers_from_others(tmp_path):
    need("clang", "gcc", "tcc", "pcc", "chibicc", "cl65", "sim65")
    suite = exported(tmp_path / "suite", "c", "--seed", 1)
    for command in ("clang -fsanitize=undefined -fsanitize-trap=undefined", "gcc -O0"):
        assert run(suite, "--strict", command).status == 0
    assert [run(suite, command).status for command in ("tcc", "pcc", "chibicc")] == [1, 1, 1]
    tap = run(suite, "--runner", "sim65", "--only", "int-locals", "cl65 -t sim6502")
    assert tap.names("differs with model=ip16") and not tap.failed


@pytest.mark.parametrize("language", [pytest.param(each, marks=() if each in QUICK else soak) for each in CORRECT])
def test_a_correct_implementation_passes_and_one_that_does_nothing_does_not(tmp_path, language):
    need(CORRECT[language][0])
    suite = exported(tmp_path / "suite", language)
    tap = run(suite, "--only", "3-", *CORRECT[language])
    assert tap.status == 0 and len(tap.passed) > 5
    assert run(suite, "true").status == 2


def test_a_fault_in_an_interpreter_is_found(tmp_path):
    need("lua5.4")
    lua = script(tmp_path / "lua", """sed 's/a % b/math.fmod(a, b)/' "$1" | lua5.4 -""")
    tap = run(exported(tmp_path / "suite", "lua"), "--only", "rounding", lua)
    assert tap.status == 1 and tap.passed and all(re.match("(rem|mod)-rounding", name) for name in tap.failed)


def test_a_missing_function_is_a_skip(tmp_path):
    need("lua5.4")
    tap = run(exported(tmp_path / "suite", "lua"), "--only", "library-[am]", "lua5.4 -e math.abs=nil")
    assert tap.status == 0 and tap.names("SKIP") and all("abs" in name for name in tap.names("SKIP refused"))


@soak
def test_a_forth_with_other_cells_is_skipped_and_one_with_a_wrong_shift_is_not(tmp_path):
    need("gforth")
    suite, few = exported(tmp_path / "suite", "forth", "--set", "cell=24"), ["--only", "ushr", "--only", "mul"]
    tap = run(suite, *few, "gforth")
    assert tap.status == 0 and "ushr" in tap.names("differs with cell=64")
    tap = run(exported(suite, "forth"), *few, "gforth", "-e", ": rshift 0 ?do 2/ loop ;")
    assert tap.status == 1 and "ushr" in tap.failed and "differs" not in tap.text


def test_a_c0_compiler_may_print_its_result(tmp_path):
    need("tcc")
    main = '#undef main\\nint printf(const char *, ...); int main() { printf("%%d\\\\n", c0()); return 0; }\\n'
    front = f"""{{ cat "$1"; printf '{main}'; }} | tcc -Dmain=c0 -Dbool=int -Dtrue=1 -Dfalse=0 - -o "$3" """
    tap = run(exported(tmp_path / "suite", "c0"), "--only", "main-div-zero", script(tmp_path / "cc", front))
    assert tap.status == 0 and "main-div-zero-divisor-traps" in tap.passed


@soak
@pytest.mark.parametrize("language", language_names())
def test_each_table_gives_the_same_bytes_in_any_process(tmp_path, language):
    first, second = (exported(tmp_path / seed, language, env={"PYTHONHASHSEED": seed}) for seed in "12")
    assert contents(first) == contents(second)


def test_the_seed_alone_decides_the_bytes(tmp_path):
    here = exported(tmp_path / "a", "c0", env={"PYTHONHASHSEED": "1"}, cwd=tmp_path)
    assert contents(here) == contents(exported(tmp_path / "another folder", "c0"))
    before = contents(here)
    after = contents(exported(here, "c0", "--seed", 5))
    assert before != after and len(after) == len((here / "SHA256SUMS").read_text().splitlines()) + 1


def test_only_the_unedited_files_of_an_earlier_suite_are_replaced(tmp_path):
    earlier = {"suite.sh": b"1\n", "tests/a.c": b"a\n", "tests/b.c": b"b\n"}
    save(earlier, tmp_path)
    (tmp_path / "tests/b.c").write_text("edited")
    (tmp_path / "known.txt").write_text("mine")
    before = contents(tmp_path)
    for name in ("tests/b.c", "known.txt"):
        with pytest.raises(OracleError, match=f"would overwrite .*{name}"):
            save({"suite.sh": b"2\n", name: b"new"}, tmp_path)
        assert contents(tmp_path) == before
    save({"suite.sh": b"2\n"}, tmp_path)
    assert sorted(map(str, contents(tmp_path))) == ["SHA256SUMS", "known.txt", "suite.sh", "tests/b.c"]


def test_another_list_of_checksums_is_kept(tmp_path):
    (tmp_path / "SHA256SUMS").write_text(f"{'0' * 64}  release.tar\n")
    with pytest.raises(OracleError, match=r"would overwrite .*SHA256SUMS"):
        save({"suite.sh": b"1\n"}, tmp_path)


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (["cc"], "'cc' is not a language"),
        (["c", "--set", "model=huge"], "'huge'"),
        (["c0", "--adapter", "lua"], "lua is an adapter for lua"),
        (["c0", "--adapter", "pipe"], "cases --expected"),
    ],
)
def test_what_cannot_be_exported_is_named_and_writes_nothing(tmp_path, words, said):
    done = intoracle("export", *words, "--save", tmp_path / "suite")
    assert done.status == 2 and said in done.errors and not (tmp_path / "suite").exists()


def test_an_empty_name_is_not_the_current_folder(tmp_path):
    done = intoracle("export", "sqlite", "--save", "", cwd=tmp_path)
    assert done.status == 2 and "--save needs" in done.errors and not list(tmp_path.iterdir())


@soak
def test_a_learnt_table_is_exported_with_its_manifest(tmp_path):
    need("bash")
    intoracle("learn", "bash", "--save", tmp_path, "--jobs", 1)
    suite = exported(tmp_path / "suite", tmp_path / "table.yaml", "--adapter", tmp_path / "manifest.yaml")
    tap = run(suite, shutil.which("bash"))
    assert tap.status == 0 and len(tap.passed) > 100


def test_a_manifest_s_pattern_is_translated_for_grep():
    assert extended(r"(?i)\Aerror (?:\d+|[\w-]+?)\n") == "^error ([0-9]+|[[:alnum:]_-]+)$"
    with pytest.raises(OracleError, match="cannot read"):
        extended("(?<!not )right")
