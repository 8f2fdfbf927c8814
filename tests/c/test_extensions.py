"""What gcc and clang add to C: `__int128`, `_BitInt` and the built-ins."""

import subprocess

import pytest

from oracle.check.model.options import Options
from oracle.check.plan.planner import Planner
from oracle.check.start.subject import Subject, language_of
from oracle.drive.manifests.lookup import load
from oracle.errors import OracleError
from oracle.spec import load_spec
from oracle.syntax.interpret import evaluate_text
from oracle.syntax.write import writer
from oracle.values.cases import leaves, operators
from tests.support import check, intoracle, need, planted

C = load_spec("c")
QUICK = ("--effort", 0.004, "--no-corpus")


def answer(text, spec=C):
    outcome = evaluate_text(spec, text)
    return tuple(outcome.values[0]) if outcome.values else outcome.kind


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("(__uint128_t)-1", ("uint128", 2**128 - 1)),
        ("(__int128)1 << 127", "undefined"),
        ("(__int128)-1 + 0ULL", ("int128", -1)),
        ("sizeof(__int128 unsigned)", ("ulong", 16)),
        ("(_BitInt(7))63 + (_BitInt(7))1", "undefined"),
        ("(_BitInt(7))63 + (char)1", ("int", 64)),
        ("~(unsigned _BitInt( 5 ))0", ("ubitint5", 31)),
        ("(_BitInt(32))-1 + 0", ("int", -1)),
        ("(_BitInt(33))-1 + 0U", ("bitint33", -1)),
        ("(unsigned _BitInt(64))0 - 1L", ("ulong", 2**64 - 1)),
        ("(_BitInt(128))1 + (__int128)1", ("int128", 2)),
        ("_BitInt(7) signed a = 127; a", ("bitint7", -1)),
        ("1uwb << 1", "undefined"),
        ("0wb", ("bitint2", 0)),
        ("0xFFuwb", ("ubitint8", 255)),
        ("-128wb", ("bitint9", -128)),
        ("2wb + 1uwb", ("bitint3", 3)),
        ("int r; __builtin_add_overflow(INT_MAX, 1, &r)", ("bool", 1)),
        ("unsigned char r; __builtin_sub_overflow(-1, -256L, &r) + r", "undefined"),
        ("unsigned char r; __builtin_sub_overflow(-1, -256L, &r) ? -1 : r", ("int", 255)),
        ("short r; ckd_mul(&r, 200, 300U); r", ("short", -5536)),
        ("int r = 7; 0 && ckd_add(&r, 1, 2); r", ("int", 7)),
        ("int r = 7; r = __builtin_add_overflow(r, r, &r)", ("int", 0)),
        ("_BitInt(200) r; __builtin_mul_overflow(ULLONG_MAX, -2, &r); r", ("bitint200", 2 - 2**65)),
        ("unsigned r; __builtin_usub_overflow(-1, 2, &r)", ("bool", 0)),
        ("short s = 0; __builtin_mul_overflow_p(200, 200, s) + s", ("int", 1)),
        ("_Bool r; __builtin_add_overflow(0, 0, &r)", "rejected"),
        ("const int r = 0; __builtin_add_overflow(0, 0, &r)", "rejected"),
        ("char r; ckd_add(&r, 1, 2)", "rejected"),
        ("__builtin_clzg((unsigned char)1)", ("int", 7)),
        ("__builtin_clzg(1)", "rejected"),
        ("__builtin_stdc_bit_ceil((unsigned char)129)", "undefined"),
        ("__builtin_stdc_rotate_left(9uwb, 5)", ("ubitint4", 3)),
        ("__builtin_stdc_rotate_left(9uwb, -1)", "undefined"),
        ("__builtin_elementwise_add_sat(INT_MAX, 1)", ("int", 2**31 - 1)),
        ("__builtin_bswap128(1)", ("uint128", 2**120)),
    ],
)
def test_eval(text, wanted):
    assert answer(text) == wanted


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("(_BitInt(257))1", "only with a width from 1 to 256"),
        (f"{2**255}wb", "does not fit bitint256, the widest in the table"),
        ("sizeof(_BitInt(65))", "differs between processors"),
    ],
)
def test_what_the_table_does_not_know_gets_no_answer(text, cause):
    with pytest.raises(OracleError, match=cause):
        evaluate_text(C, text)


@pytest.mark.parametrize("name", ["int128", "uint128", "bitint2", "bitint64", "bitint65", "ubitint64", "ubitint256"])
def test_a_literal_is_read_as_it_is_written(name):
    kind = C.types[name]
    for number in map(kind.clamp, (kind.low, kind.high, 0, -(2**63), 2**63, 2**64, -(2**64) - 1, 3**150)):
        assert answer(writer(C).literal(name, number)) == (name, number)


FUNCTIONS = """
typedef unsigned _BitInt(12) u12;
uint64_t high(uint64_t a, uint32_t b) { return ((__uint128_t)a + b) >> 64; }
uint64_t carried(uint64_t a, uint32_t b) { uint64_t r; if (__builtin_add_overflow(a, b, &r)) return 1; return 0; }
uint8_t checked(int a, long b) { uint8_t r; return ckd_sub(&r, a, b) ? 0 : r; }
uint8_t widened(int a, long b) { __int128 d = (__int128)a - b; return d < 0 || d > 255 ? 0 : d; }
static unsigned _BitInt(12) next(u12 x) { return x + 1uwb; }
int wrapped(u12 x) { return next(x); }
int masked(u12 x) { return (x + 1) & 4095; }
int promoted(u12 x) { return x + 1; }
"""


@pytest.mark.parametrize(
    ("first", "second", "verdict"),
    [
        ("high", "carried", "proved"),
        ("checked", "widened", "proved"),
        ("wrapped", "masked", "proved"),
        ("wrapped", "promoted", "differs"),
    ],
)
def test_equiv_on_functions(first, second, verdict, tmp_path):
    pytest.importorskip("z3")
    (tmp_path / "a.c").write_text(FUNCTIONS)
    assert intoracle("equiv", "c", f"a.c:{first}", "c", f"a.c:{second}", cwd=tmp_path).output.startswith(verdict)


def test_equiv_takes_a_wide_type_where_no_other_will_do():
    pytest.importorskip("z3")
    output = intoracle("equiv", "c", "a - b", "rust", "a.wrapping_sub(b)", "--type", "u128").output
    assert output.startswith("proved") and "unsigned __int128 in c" in output


def planner(name, **options):
    (implementation,), given = load(name), Options(seed=1, effort=0.05, **options)
    return Planner(Subject(implementation, language_of(implementation, given), given, nests=True, streams=True))


def cases_of(planned, unit):
    work = planned.work(unit)
    return [*work.cases, *work.shapes, *(question.case for question in work.questions)]


def test_the_ordinary_cases_are_those_of_a_check_without_extensions(tmp_path):
    (tmp_path / "plain.yaml").write_text("format: 1\nextends: gcc\n")
    forms = ("constant", "mixed", "wide-bit-field")
    full, plain = planner("gcc-O2", forms=forms), planner(f"{tmp_path}/plain.yaml-O2", forms=forms)
    assert [unit for unit in full.units() if not unit.topic] == plain.units()
    for unit in plain.units()[1:]:
        assert cases_of(full, unit) == cases_of(plain, unit), unit
    further = [case.expression for unit in full.units() if unit.topic for case in cases_of(full, unit)]
    assert {"int128", "bitint100"} <= {leaf.type for each in further for leaf in leaves(each)}
    assert {"clz", "ckd_add"} <= {op.partition(":")[0] for each in further for op in operators(each)}


def test_a_constant_may_have_such_a_type():
    assert answer("(_BitInt(7))127", C.in_form("static")) == ("bitint7", -1)
    assert list(C.in_form("static").types) == list(C.types)


def test_cases_are_listed_for_a_type_that_is_named():
    assert intoracle("cases", "c", "--type", "bitint7", "--op", "neg", "--count", 3).output.count("neg\tbitint7:") == 3


def test_other_compilers_are_asked_none_of_it():
    spec = planner("tcc").scope.spec
    assert (len(spec.types), spec.libraries) == (12, frozenset())


def test_a_users_table_or_manifest_has_an_extension_only_by_naming_it(tmp_path):
    (tmp_path / "table.yaml").write_text("format: 1\nextends: c\n")
    (tmp_path / "mine.yaml").write_text("format: 1\nextends: gcc\nlibraries: [bitint]\n")
    table = str(tmp_path / "table.yaml")
    assert planner("gcc-O2", spec=table).scope.spec.libraries == {"stdlib"}
    assert planner(f"{tmp_path}/mine.yaml-O2", spec=table).scope.spec.libraries == {"bitint"}


def test_a_table_may_have_its_own_type_of_that_name_or_spelling(tmp_path):
    types = "{int128: {bits: 96, signed: true, rank: 6}, mine: {bits: 64, rank: 7, spelling: unsigned __int128}}"
    (tmp_path / "mine.yaml").write_text(f"format: 1\nextends: c\ntypes: {types}\n")
    spec = load_spec(tmp_path / "mine.yaml")
    assert spec.with_libraries(()).types["int128"].bits == 96
    assert answer("(unsigned __int128)-1", spec) == ("mine", 2**64 - 1)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ('types: {"bitint{bits}": {checked-widths: [1]}}', "within the family's widths"),
        ("types: {long: {checked-widths: [1]}}", "for a family that belongs to a library"),
        ("types: {int128: {long-literal: '{upper}'}}", "a pattern with {upper} and {lower}"),
        ("types: {int: {library: mine}}", "cannot do without int"),
        ("operators: {div: {targeted: true}}", "for a sum, a difference or a product"),
        ('operators: {div: {none: ["bitnit{1..9}"]}}', "is not a type"),
        ('syntax: {aimed: {"f({a}, {c})": {gives: [ckd_add]}}}', "needs each of {a} {b} {c} once"),
        ('syntax: {aimed: {"f({a}, {b}, {c})": {gives: [add]}}}', "operators that are `targeted`"),
    ],
)
def test_a_mistake_in_a_table_is_told(change, cause, tmp_path):
    (tmp_path / "mine.yaml").write_text(f"format: 1\nextends: c\n{change}\n")
    with pytest.raises(OracleError) as raised:
        load_spec(tmp_path / "mine.yaml")
    assert cause in str(raised.value)


@pytest.mark.parametrize(("compiler", "types"), [("gcc", ["int128", "uint128"]), ("clang", ["bitint77", "ubitint32"])])
def test_a_real_compiler_agrees_on_values_and_types(compiler, types):
    need(compiler)
    chosen = [word for name in (*types, "int") for word in ("--type", name)]
    forms = [word for name in ("runtime", "static", "type", "local") for word in ("--form", name)]
    ops = [word for name in ("sub", "shr", "cast", "sub_overflow", "sub_stored") for word in ("--op", name)]
    done = check(f"{compiler}-O0", *chosen, *forms, *ops, *QUICK)
    judged = {part["name"] for part in done.run["parts"] if part.get("judged")}
    assert (done.status, done.run["findings"]) == (0, []) and judged >= {*types, "static", "type", "sub_stored"}


def test_what_a_compiler_lacks_is_told_and_is_no_finding():
    old = planted("gcc", "s/_BitInt/_Absent/g", "s/_parityll/_absent/").replace("gcc=", "gcc-O0=", 1)
    done = check(old, "--form", "constant", *QUICK)
    lacking = {part["name"] for part in done.run["parts"] if part.get("lacking")}
    assert done.status == 0 and "bitint33" in lacking and "int128" not in lacking
    assert "parityll" in done.run["lacks"] and "parityl" not in done.run["lacks"]


def test_a_type_whose_division_does_not_link_is_lacking():
    need("gcc")
    done = check("gcc-O0=gcc -Wl,--wrap=__udivti3", "--form", "runtime", "--op", "div", *QUICK)
    lacking = {part["name"] for part in done.run["parts"] if part.get("lacking")}
    assert done.status == 0 and "uint128" in lacking and "int128" not in lacking


@pytest.mark.parametrize(
    ("edit", "op", "kind"),
    [
        (r"s/return a \^ b;/return a ^ b ^ a >> 70 << 70;/", "xor", "ubitint77"),
        pytest.param(
            r"s/add_overflow\(a, b, &\((.*)\)\{/add_overflow(a, b, \&(long){/",
            "add_overflow",
            "uchar",
            marks=pytest.mark.soak,
        ),
    ],
    ids=["upper-cell", "flag"],
)
def test_a_planted_bug_is_found_and_replayed(edit, op, kind, tmp_path):
    wrong = planted("clang", edit).replace("clang=", "clang-O0=", 1)
    done = check(wrong, "--op", op, "--type", kind, "--form", "runtime", *QUICK, "--save", "found", cwd=tmp_path)
    finding = done.run["findings"][0]
    assert (finding["op"].partition(":")[0], finding["repeatable"]) == (op, "always")
    (tmp_path / "main.c").write_text(finding["reproducer"])
    subprocess.run(["clang", "-w", "main.c"], cwd=tmp_path, check=True)
    assert subprocess.run(["./a.out"], cwd=tmp_path, capture_output=True).returncode == 0
    assert intoracle("replay", "found", "--on", wrong, cwd=tmp_path).status == 1


def test_a_pin_from_before_the_extensions_still_holds(tmp_path):
    need("gcc")
    (tmp_path / "gcc.yaml").write_text("format: 1\nname: gcc\nextends: gcc\n")
    same = ("--op", "neg", "--form", "runtime", *QUICK, "--known", "known.yaml")
    assert check("./gcc.yaml-O0", *same, "--update-known", cwd=tmp_path).status == 0
    assert "gcc-O0" in (tmp_path / "known.yaml").read_text()
    assert check("gcc-O0", *same, cwd=tmp_path).status == 0


@pytest.mark.parametrize("form", ["array", "field", "global"])
def test_a_built_in_with_a_local_of_its_own_hides_no_operand(form, tmp_path):
    need("clang")
    case = "(addc_out a=uint:4294967295 b=uint:0 c=uint:1)"
    (path := tmp_path / "case.yaml").write_text(f"format: 1\nid: carry\nspec: c\nform: {form}\ncase: {case}\n")
    assert intoracle("replay", path, "--on", "clang-O0").status == 0
