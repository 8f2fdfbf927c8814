"""`verify`: what it counts, what it reports, and the files that it takes."""

import tracemalloc
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from oracle.check.recorded.verify import verify
from oracle.errors import OracleError
from oracle.spec import load_spec
from tests.support import SCALE, intoracle, scaled

VECTORS = Path(__file__).parents[3] / "shared" / "vectors"
ROWS = [
    ("add", "int:1 int:2", "int:3"),
    ("div", "int:-7 int:2", "int:-4"),
    ("div", "int:1 int:0", "trap:by 0, sorry; bye"),
    ("neg", "int:5", "int:-5"),
    ("lt", "int:-1 int:0", "bool:true"),
]


def lines(pattern, head=""):
    return head + "".join(pattern.format(*row) for row in ROWS)


CLEAN = lines("{}\t{}\t{}\n")


@pytest.fixture
def judge(tmp_path):
    def judged(content, language="c0", **chosen):
        path = tmp_path / "rows.tsv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return verify(language, str(path), chosen)

    return judged


@pytest.mark.skipif(not VECTORS.is_dir(), reason="the recorded vectors are not beside the project")
@pytest.mark.parametrize(
    ("language", "name", "agreed", "disagreed"),
    [
        ("c0@current", "c0-current", 3250, 0),
        ("virgil@current", "virgil-current", 12978, 0),
        ("ikc3@current", "ikc3-right", 6326, 0),
        ("ikc3@current", "ikc3-wrong", 0, 218),
        ("wasm", "wasm", 624, 0),
    ],
)
def test_rows_recorded_from_unpackaged_programs(language, name, agreed, disagreed):
    (run,) = verify(language, str(VECTORS / f"{name}.tsv"), {}).runs
    assert (run.counts.agreed, run.counts.disagreed) == (agreed, disagreed)
    assert sum(finding.count for finding in run.findings) == disagreed


SAVED = {
    "header": "Op\tOperands\tResult\n" + CLEAN,
    "bom": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.encode("utf-16"),
    "utf-16 without a mark": CLEAN.encode("utf-16-be"),
    "latin-1 comment": ("# été\n" + CLEAN).encode("latin-1"),
    "crlf": CLEAN.replace("\n", "\r\n") + "\x1a",
    "cr": CLEAN.replace("\n", "\r"),
    "no last newline": CLEAN.rstrip(),
    "blank lines and comments": lines('\n \t\n,,\n"# a, b"\t\t\n{}\t{}\t{}  # note\n'),
    "padding": lines("\t{} \t\t {}\t {} \t\t\n"),
    "quoted": lines('"{}"\t"{}"\t"{}"\n', '"op"\t"operands"\t"result"\n'),
    "commas": lines('{},{},"{}",\n', "sep=,\nop,operands,result,\n"),
    "unquoted semicolons": lines("{};{};{}\n"),
    "spaces": lines("{} {} {}\n", "op operands result\n"),
    "other columns": lines("7\t{2}\t\t{0}\t{1}\n", "id\tresult\tnote\top\toperands\n"),
    "joined files": lines("\ufeffop\toperands\tresult\n{}\t{}\t{}\n"),
    "hex": CLEAN.replace("int:-7", "int:0xFFFFFFF9").replace("int:-4", "int:-0x4").replace("int:3", "int:0b11"),
    "typography": CLEAN.replace("-", "\u2212").replace(" ", "\xa0").replace("true", "TRUE"),
    "spellings": CLEAN.replace("add", "+").replace("neg", "-"),
}


@pytest.mark.parametrize("how", SAVED)
def test_a_file_as_people_save_it_reads_like_a_clean_one(judge, how):
    (run,) = judge(SAVED[how]).runs
    assert (run.counts.agreed, run.counts.disagreed, run.error) == (4, 1, "")
    assert [(each.operands, each.expected, each.observed) for each in run.findings] == [
        (("int:-7", "int:2"), "int:-3", "int:-4")
    ]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("plus\tint:1 int:2\tint:3", "'plus' is not an operator"),
        ("add\tint:1\tint:3", "takes 2 operands, not 1"),
        ("add\tint:1 int:2147483648\tint:3", "does not fit int"),
        ("add\tint:1 int:2\t3", "'3' is not a value such as int:7"),
        ("add\tint:1 int:2\tint:3.0", "'3.0' is not a value of type int"),
        ("add,int:1000 int:2,int:1,002", "'002' is a column too many"),
        ("add\tint:1 int:2\tint:3\tint:4", "a column too many"),
        ("Results of Monday", "a comment starts with #"),
        ("add\0", "NUL"),
        pytest.param("x" * 300_000, "longer than the limit", id="long"),
    ],
)
def test_a_bad_row_is_named_by_file_and_line(judge, row, cause):
    with pytest.raises(OracleError, match=r"rows\.tsv:7: ") as raised:
        judge(f"{CLEAN}\n{row}\n")
    assert cause in str(raised.value)


def test_a_result_too_large_to_compute_is_a_bad_row(judge):
    with pytest.raises(OracleError, match=r":1: .*too large"):
        judge("shl\tInteger:1 U64:4294967296\tInteger:0\n", "ikc3")


@pytest.mark.parametrize(
    ("content", "why"),
    [
        ("", "$"),
        ("op\toperands\tresult\n# nothing\n", "$"),
        ("add\tint:1 int:2\n", ": the row on line 1 has no result"),
        ("add\tint:1 int:2\tunsupported\n", ": 1 unsupported"),
        ("div\tint:1 int:0\tint:0\n", ": 1 undefined"),
    ],
)
def test_a_file_with_no_row_to_judge_is_an_error(judge, content, why):
    with pytest.raises(OracleError, match=f"has no row to judge{why}"):
        judge(content, "c")


def test_rows_without_a_result_never_pass(judge):
    report = judge("add\tint:1 int:2\tint:3\nadd\tint:1 int:3\t\nadd\tint:1 int:4\n")
    assert (report.exit_status, report.complete, report.runs[0].counts.agreed) == (2, False, 1)
    assert report.runs[0].error == "2 rows have no result, the first on line 2"


def test_undefined_and_unsupported_rows_are_counted_apart(judge):
    report = judge(
        "add\tint:1 int:2\tint:3\ndiv\tint:1 int:0\tcrash:\nshl\tint:1 int:99\nneg\tint:1\tunsupported\n", "c"
    )
    counts = report.runs[0].counts
    assert (report.exit_status, counts.checked, counts.undefined, counts.unsupported) == (0, 1, 2, 1)


@pytest.mark.parametrize(
    ("row", "symptoms"),
    [
        ("add\ti32:1 u32:1\treject:TypeError", []),
        ("add\ti32:1 u32:1\ti32:2", ["wrongly accepted"]),
        ("add\ti32:1 i32:1\treject:", ["compile failure"]),
        ("div\ti32:1 i32:0\ti32:0", ["missing trap"]),
        ("div\ti32:1 i32:0\tcrash:SIGSEGV", ["crash"]),
        ("add\ti8:1 i8:1\ti32:2", ["wrong type"]),
    ],
)
def test_each_kind_of_result_is_judged(judge, row, symptoms):
    assert [finding.symptom for finding in judge(row, "virgil").findings] == symptoms


def test_a_finding_names_the_line_of_its_smallest_row(judge):
    (finding,) = judge(
        "# floored\ndiv\tint:-99 int:2\tint:-50\n\ndiv\tint:-1 int:2\tint:-1\ndiv\tint:-9 int:2\tint:-5"
    ).findings
    assert (finding.count, finding.operands) == (3, ("int:-1", "int:2"))
    assert finding.hint == "see line 4: it answers as if the quotient is rounded down"
    assert judge(finding.reproducer).exit_status == 0


def test_parameters_that_the_rows_contradict_get_a_hint(judge):
    rows = "not\tulong:0\tulong:4294967295\nshr\tint:-8 int:1\tint:2147483644\nnot\tuint:0\tuint:4294967295\n"
    (note,) = judge(rows, "c").runs[0].notes
    assert "--set model=ilp32 --set right-shift=logical;" in note
    assert judge(rows, "c", **{"model": "ilp32", "right-shift": "logical"}).exit_status == 0
    with pytest.raises(OracleError, match=r"does not fit char.*; the row is valid with --set char=unsigned"):
        judge("neg\tchar:200\tint:-200", "c")


def test_a_bug_does_not_pass_for_a_parameter(judge):
    report = judge("shr\tint:-8 int:1\tint:2147483644\nshr\tint:-4 int:1\tint:-2\n", "c")
    assert (report.exit_status, report.runs[0].notes) == (1, ())


def test_memory_stays_flat(tmp_path):
    def peak(count):
        path = tmp_path / "rows.tsv"
        path.write_text("".join(f"add\tint:{n} int:1\tint:{n + n % 2}\n" for n in range(count)))
        tracemalloc.start()
        try:
            assert verify("c0", str(path), {}).runs[0].counts.disagreed == count // 2
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    # The first thousands of rows fill caches of a fixed size.
    peak(2000)
    assert peak(6000) < peak(2000) + 100_000


def test_the_command_keeps_its_input_and_gives_each_exit_status(tmp_path):
    path = tmp_path / "rows.tsv"
    path.write_text(CLEAN)
    done = intoracle("verify", "c0", path, "--json", "-")
    assert (done.status, done.run["counts"]["disagreed"]) == (1, 1)
    refused = intoracle("verify", "c0", path, "--json", path)
    assert (refused.status, path.read_text()) == (2, CLEAN)
    missing = intoracle("verify", "c0", tmp_path / "none.tsv")
    assert (missing.status, "none.tsv: cannot read" in missing.errors) == (2, True)


def near_rows(language):
    """Rows that are mostly well formed, so that the reader's later steps are reached too."""
    spec = load_spec(language)
    types = st.sampled_from([*list(spec.types)[:12], "bool"])
    numbers = st.sampled_from(["0", "1", "-1", "0xFF", "true", "64", "9" * 30, "", "\u0663"])
    values = st.lists(st.builds("{}:{}".format, types, numbers), min_size=1, max_size=3).map(" ".join)
    names = st.sampled_from([*spec.operators, *(row.spelling for row in spec.operators.values())])
    results = values | st.sampled_from(["trap:x", "crash:SIGILL", "reject:", "hang:", "unsupported", "", '"'])
    rows = st.tuples(names | st.builds("{}:{}".format, names, types), values, results | st.text(max_size=5))
    return st.tuples(st.just(language), st.builds(str.join, st.sampled_from("\t\t\t,; "), rows))


@scaled
@settings(max_examples=150 * SCALE, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck))
@given(
    st.one_of(
        *map(near_rows, ["c0", "ikc3", "wasm", "forth"]),
        st.tuples(st.just("c0"), st.binary() | st.text() | st.text('\t\n",;#: op1')),
    )
)
def test_any_input_gives_a_report_or_a_clear_error(judge, given):
    language, content = given
    try:
        report = judge(content, language)
    except OracleError as error:
        assert "rows.tsv" in str(error)
    else:
        assert report.runs[0].counts.checked and report.to_json()
