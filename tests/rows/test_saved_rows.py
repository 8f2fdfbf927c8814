"""Rows as people save them read like clean ones, and no row is dropped or misread silently."""

import io
import shlex
import sys
import tracemalloc

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from oracle.check.recorded.rowfile import read_rows
from oracle.check.recorded.verify import verify
from oracle.errors import OracleError
from oracle.spec import load_spec
from oracle.syntax.rows import read_case, read_result, write_case, write_result
from tests.support import FAULTY, SCALE, check, intoracle, scaled

HEAD = "op\toperands\tresult\n"
ADD = "add\tint:1 int:2\tint:3\n"
CLEAN = ADD + "div\tint:-7 int:2\tint:-4\ndiv\tint:1 int:0\ttrap:by 0\nlnot\tbool:true\tbool:false\n"
COMMAS = CLEAN.replace("\t", ",")
TWINS = """\
format: 1
name: twins
types:
  word: {bits: 8, signed: true}
  Word: {bits: 16, signed: true}
  Trap: {bits: 32, signed: true}
  Flag: {boolean: true}
aliases: {TRap: Trap}
truth: {type: Flag}
operators:
  op: {computes: add, overflow: wrap}
  Op: {computes: sub, overflow: wrap}
  mul: {spelling: MUL, overflow: wrap}
  "'": {computes: neg, overflow: wrap}
  lt: {}
"""


def read(content, language="c0"):
    """The rows, written again as a clean file."""
    spec = load_spec(language)
    return "".join(
        f"{write_case(spec, read_case(spec, row.op, row.operands))}\t"
        f"{row.result and write_result(spec, read_result(spec, row.result))}\n"
        for row in read_rows(spec, io.StringIO(content), "rows.tsv")
    )


def each(pattern):
    return "".join(pattern.format(*row.split("\t")) + "\n" for row in CLEAN.splitlines())


@pytest.fixture
def refusal(tmp_path):
    """The error, from its line number on."""

    def refused(content, language="c0"):
        path = tmp_path / "rows.tsv"
        path.write_text(content, encoding="utf-8")
        with pytest.raises(OracleError, match=r"rows\.tsv:\d+: ") as raised:
            verify(language, str(path), {})
        return str(raised.value).partition("rows.tsv:")[2]

    return refused


@pytest.fixture
def twins(tmp_path):
    path = tmp_path / "twins.yaml"
    path.write_text(TWINS)
    return str(path)


TITLES = [
    "Results of Monday",
    "Results",
    "C0 results\t\t",
    '"Board 7, revision 2",,',
    "Add and subtract, 2026-12-21 10:30",
    "Results for int:32 arithmetic",
    "Operator results",
    "Operator and operands of each test",
    "Exported by:\tAnn\n\nDate:\t2026-12-21\nseed:42",
    "== Results ==\n-------------",
    "True or false results",
    "Run 12",
    "Add, sub and mul results",
    "Add int tests",
    "Op codes and operands",
    "結果",
]


@pytest.mark.parametrize("title", TITLES)
@pytest.mark.parametrize("rows", [CLEAN, HEAD + CLEAN, COMMAS, "op,operands,result\n" + COMMAS])
def test_titles_are_skipped(title, rows):
    assert read(f"{title}\n{rows}") == CLEAN


def test_titles_above_each_header_of_joined_files_are_skipped():
    assert read(f"Monday\n{HEAD}{CLEAN}Tuesday\nBoard\tA7\t10:30\n{HEAD}{CLEAN}") == CLEAN * 2


@pytest.mark.parametrize(
    "row",
    [
        "ad\tint:1 int:2\tint:3",
        "ad int:1 int:2 int:3",
        "shift left int:1 int:2 int:4",
        "ad\tin:1 in:2\tin:3",
        "ad\t1 2\t3",
        "add 1 2 3",
        "add int 1 int 2 int 3",
        "add\tone two\tthree",
        "add",
        "ng\tint:1",
        "lnto\tTRUE\tFALSE",
        "dv\tx y\ttrap:by 0",
        "\tint:1 int:2\tint:3",
        "| add | int:1 int:2 | int:3 |",
        "addint:1 int:2int:3",
    ],
)
@pytest.mark.parametrize("rest", [CLEAN, HEAD + CLEAN])
def test_a_mistyped_first_row_is_no_title(refusal, row, rest):
    assert refusal(f"{row}\n{rest}").startswith("1: ")


@pytest.mark.parametrize(
    ("content", "error"),
    [
        (f"{ADD}Segmentation fault\n{ADD}", "2: 'Segmentation fault' is not a row"),
        (f"{HEAD}Killed\n{ADD}", "2: 'Killed' is not a row"),
        (f"{ADD}Killed\n", "2: 'Killed' is not a row"),
        ("Only a title\n", "1: 'Only a title' is not a row"),
        ("Prose\n" * 51 + ADD, "1: 'Prose' is not a row"),
        (f"ad\tint1 int2\tint3\n{ADD}", "1: 'ad int1 int2 int3' is not a row"),
        ("Befehl\tErgebnis\tWerte\nneg\tint:-1\tint:1\n", "1: 'Befehl Ergebnis Werte' is not a row"),
        ("op,a,b,result\nadd,int:1,int:2,int:3\n", "1: the header 'op a b result' names no operands column"),
    ],
)
def test_other_text_is_an_error(refusal, content, error):
    assert refusal(content).startswith(error)


SAVED = {
    "capitals": CLEAN.upper().replace("BY", "by"),
    "title case": CLEAN.title().replace("By", "by"),
    "capitals and spaces": CLEAN.upper().replace("BY", "by").replace("\t", " "),
    "spellings and spaces": CLEAN.replace("add", "+").replace("div", "/").replace("\t", " "),
    "bare truth": CLEAN.replace("bool:true", "TRUE").replace("bool:false", "False"),
    "apostrophes": each("'{}\t'{}\t'{}").replace("add", "+"),
    "apostrophes in quotes": each('"\'{}",{},{}').replace("add", "+"),
    "apostrophes and spaces": each("'{} '{} '{}"),
    "one quoted cell": each('"{} {} {}"'),
    "synonyms": "Operator\tOperands\tResult\n" + CLEAN,
    "other synonyms": "OPERATION;Operand(s);Actual result\n" + each("{};{};{}"),
    "spaced synonyms": "Operator Arguments Output\n" + each("{} {} {}"),
    "expected and actual": "op,inputs,expected,actual\n" + each("{},{},int:9,{}"),
    "result first": "Result,Operands,Operator\n" + each("{2},{1},{0}"),
    "spaces in the first column": "Test name,Op,Args,Result\n" + each("a test,{},{},{}"),
    "commas in the first column": "note\top\toperands\tresult\n" + each("a,b\t{}\t{}\t{}"),
    "unnamed result": "op\toperands\n" + CLEAN,
    "unnamed result after a note": "op\toperands\tnote\n" + each("{}\t{}\tok\t{}"),
    "synonyms for other things": "op,operands,result,operator,outcome\n" + each("{},{},{},Ann,pass"),
    "a synonym for the verdict": "op,operands,result,outcome\n" + each("{},{},{},TRUE"),
    "joined with other separators": "op,operands,result,note\n" + each("{}\t{}\t{}\ta, b, c"),
    "notes like a header": "op,operands,result,a,b\n" + each("{},{},{},op,operands"),
    "a column called #": "#,Operator,Operands,Result\n" + each("7,{},{},{}"),
    "a commented header": "#\top\toperands\tresult\n" + CLEAN,
    "errors in ignored columns": "id,op,operands,result,note\n" + each("#REF!,{},{},{},#N/A"),
    "a narrow ignored column": "date\top\toperands\tresult\n" + each("#####\t{}\t{}\t{}"),
    "a note that opens with #": "id,note,op,operands,result\n" + each(",#12,{},{},{}"),
    "a code fence": f"```tsv\n{CLEAN}```\n",
}


@pytest.mark.parametrize("how", SAVED)
def test_saved_rows_read_like_clean_ones(how):
    assert read(SAVED[how]) == CLEAN


@pytest.mark.parametrize(
    ("language", "saved", "clean"),
    [
        ("c", "CAST:UChar\tINT:0XFF\tUCHAR:255", "cast:uchar\tint:255\tuchar:255"),
        ("go", "Cast:BYTE\tRune:1\tByte:1", "cast:uint8\tint32:1\tuint8:1"),
        ("ikc3", "MOD\tu8:7 INTEGER:2\tu8:1", "rem\tU8:7 Integer:2\tU8:1"),
        ("forth", "FM/MOD\tD:7 N:2\tN:1 N:3", "fm/mod\td:7 n:2\tn:1 n:3"),
        ("forth", "NEGATE N:1 N:-1", "neg\tn:1\tn:-1"),
        ("wasm", "LT_S\tI32:1 I32:2\tTRUE", "lt\ti32:1 i32:2\tbool:true"),
        ("python", "AND\tint:1 int:2\tUNSUPPORTED", "and\tint:1 int:2\tunsupported"),
    ],
)
def test_letter_case_is_free(language, saved, clean):
    assert read(saved, language) == clean + "\n"


def test_of_names_that_differ_only_in_case_the_exact_one_wins(twins):
    rows = "op\tword:1 word:2\tword:3\nOp\tWord:1 Word:2\ttrap:1\n'\tTrap:1\tTrap:-1\n"
    assert read(rows, twins) == rows
    assert read("Mul\tTRAP:1 trap:2\tTRUE", twins) == "mul\tTrap:1 Trap:2\tFlag:true\n"


@pytest.mark.parametrize(
    ("row", "error"),
    [
        ("OP\tword:1 word:2\tword:3", "1: 'OP' could be 'Op' or 'op'; write it in the letter case"),
        ("op\tWORD:1 word:2\tword:3", "1: 'WORD' could be 'Word' or 'word'"),
        ("op\tword:1 word:2\tTRAP:3", "1: 'TRAP' could be 'trap' or "),
    ],
)
def test_an_ambiguous_name_is_an_error(refusal, twins, row, error):
    assert refusal(row, twins).startswith(error)


ERRORS = "#NAME? #VALUE! #REF! #N/A #DIV/0! #ERROR! #### Err:509 #NOM? #WERT! #NV #¿NOMBRE? #ИМЯ? #名前? #Name?"


@pytest.mark.parametrize("error", ERRORS.split())
@pytest.mark.parametrize(
    ("before", "row", "role"),
    [
        ("", "{}\tint:1 int:2\tint:3", "op"),
        ("Title\n", "{} int:1 int:2 int:3", "op"),
        (ADD, '"{}","int:1 int:2","int:3"', "op"),
        (ADD, "{}  int:1 int:0  trap:by 0, sorry", "op"),
        (ADD, "{} int:1 int:-1 # negated", "op"),
        (ADD, "{0};{0};{0}", "op"),
        (ADD, "add\t{}\tint:3", "operands"),
        (ADD, "add,int:1 int:2,{}", "result"),
        ("result,op,operands\n", "{},add,int:1 int:2", "result"),
        ("note,op,operands,result\n", ",{},int:1 int:2,int:3", "op"),
    ],
)
def test_a_spreadsheet_error_is_named(refusal, error, before, row, role):
    line = before.count("\n") + 1
    found = refusal(f"{before}{row.format(error)}\n{HEAD}{ADD}")
    assert found.startswith(f"{line}: '{error}' in the {role} column is a spreadsheet's error value; format")


@pytest.mark.parametrize("row", ["#NAME?", "#NAME?,,", "\t\t#N/A", "add\tint:1 int:2\tint:3 #REF!"])
def test_a_spreadsheet_error_is_no_comment(refusal, row):
    assert "is a spreadsheet's error value" in refusal(f"{ADD}{row}\n")


@pytest.mark.parametrize(
    "comment",
    [
        "#",
        "########",
        "########,,",
        "#### ####",
        "#### Division ####",
        "#### int:1 and others",
        "## 2026",
        "##\t2026",
        "## unsupported",
        "## int:32",
        "#TODO!",
        "#why?",
        "#!/bin/sh",
        "# NAME?",
        "# #NAME?\tint:1 int:2\tint:3",
        "#NAME? is what a spreadsheet makes of +",
        "#N/A, in this file, means nothing",
        "#add\tint:1 int:2\tint:4",
        "#ADD\tint:1 int:2\tint:4",
        "#rotl\tint:1 int:2\tint:4",
        "#!\tbool:true\tbool:true",
        "##\tadd\tint:1 int:2\tint:4",
        "## add int:1 int:2 int:4",
        "#op\toperands\tresult",
        "'# marked as text",
    ],
)
@pytest.mark.parametrize("header", ["", "op\toperands\tresult\tnote\n"])
def test_comments_stay_comments(header, comment):
    assert read(f"{comment}\n{header}{comment}\n{CLEAN}{comment}\n") == CLEAN


@pytest.mark.parametrize("after", [" # note", " #4", "#note", "# 4", " #wow!", ",# note", " # one, two"])
def test_a_comment_may_follow_a_result(after):
    assert read(f"add,int:1 int:2,int:3{after}\n") == ADD


@pytest.mark.parametrize("result", ["int:3#4", "int:16#FF", "int:2#11#", "int:3##", "int:1.#INF"])
def test_a_result_is_not_cut_at_a_hash(refusal, result):
    assert refusal(f"add\tint:1 int:2\t{result}\n").startswith(f"1: '{result}' would be cut at #; write")


@pytest.mark.parametrize(
    ("header", "error"),
    [
        ("op,operands,result,result", "1: the header has two result columns, column 3 ('result') and column 4"),
        ("op,operands,Result,RESULT", "1: the header has two result columns"),
        ("op,operands,actual,output", "1: the header has two result columns"),
        ("op,operands,result (gcc),result (tcc)", "1: the header has two result columns"),
        ("op,operands,result,Op", "1: the header has two op columns"),
        ("op,operand 1,operand 2,result", "1: the header has two operands columns"),
        ("op,operands,result,actual", "2: the header on line 1 has two result columns"),
        ("op,operands,result,result.1", "2: the header on line 1 has two result columns"),
        ("op,operands,result,args", "2: the header on line 1 has two operands columns"),
        ("op,operands,result,note,Operator", "2: the header on line 1 has two op columns"),
        ("op,operands,gcc,tcc,note", "2: the header on line 1 names no result column; if 'int:3' is"),
        ("op,operands,,x,note", "2: the header on line 1 names no result column"),
    ],
)
def test_a_header_names_each_column_once(refusal, header, error):
    assert refusal(f"{header}\nadd,int:1 int:2,int:3,int:4,sub\n").startswith(error)


def test_a_synonym_may_repeat_its_column_in_other_words_but_not_contradict_it(refusal):
    header = "op,operands,result,operator,inputs,result (hex)\n"
    assert read(f"{header}add,int:1 int:2,int:3,+,1 2,0x3\n") == ADD
    assert "has two result columns" in refusal(f"{header}add,int:1 int:2,int:3,+,1 2,0x4\n")
    assert "has two op columns" in refusal(f"{header}add,int:1 int:2,int:3,-,1 2,0x3\n")


def test_an_unknown_name_for_the_third_column_is_not_taken_for_the_result(refusal):
    assert refusal(f"op\toperands\texpected\n{ADD}").endswith("name column 3 ('expected') 'result'")


@pytest.mark.parametrize(
    "row",
    [
        "div\tint:1 int:0\ttrap:by 0\tint:0",
        "div\tint:1 int:0\ttrap:by 0add\tint:1 int:2\tint:4",
        "div,int:1 int:0,trap:by 0add,int:1 int:2,int:4",
        "add\tint:1 int:2\tint:3 # okadd\tint:1 int:2\tint:4",
    ],
)
def test_free_text_swallows_no_result_and_no_row(refusal, row):
    assert "is a column too many" in refusal(row)


@pytest.mark.parametrize(
    ("header", "row", "number"),
    [
        ("op,operands,result,note", "add,int:999 int:1,int:1,000", "int:1,000"),
        ("op,operands,result,note", "add,int:0 int:1,int:1,234", "int:1,234"),
        ("op,operands,result,note", "sub,int:0 int:1000000,int:-1,000,000,ok", "int:-1,000,000"),
        ("op,operands,result,a,b", "add,int:99999 int:1,int:1,00,000", "int:1,00,000"),
        ("op,operands,result,cycles", "add,int:1233 int:1,int:1,234", "int:1,234"),
        ("op,operands,result,cycles", "add,int:1233 int:1,int:1,002", "int:1,002"),
        ("op,operands,result,cycles", "add,int:0 int:1,int:1,234,", "int:1,234"),
        ("op,operands,result", "add,int:999 int:1,int:1,000", "int:1,000"),
        ("op,operands,result", "add,int:1,000 int:1,int:1001", "int:1,000"),
        ("op,operands,cycles,result", "neg,int:1,500,int:-1500", "int:1,500"),
        ("result,op,operands,note", "int:1001,add,int:1 int:1,000", "int:1,000"),
        ("result,op,operands", "int:1,000,add,int:999 int:1", "int:1,000"),
    ],
)
def test_thousands_that_spill_into_the_next_column_are_named(refusal, header, row, number):
    found = refusal(f"{header}\n{row}\n")
    assert found.startswith("2: ")
    assert f"if '{number}' is one number, write it without thousands separators" in found


@pytest.mark.parametrize("number", ["1,000", "1.000", "1'000"])
def test_thousands_within_a_cell_are_named(refusal, number):
    found = refusal(f"add\tint:999 int:1\tint:{number}\n")
    assert found == f"1: '{number}' is not a value of type int; write a whole number without thousands separators"


@pytest.mark.parametrize(
    ("name", "cells"),
    [
        ("cycles", "int:3,120"),
        ("cycles", "int:4,120"),
        ("id", "int:3,007"),
        ("note", "int:3, 120"),
        ("note", "int:3,12"),
    ],
)
def test_an_ignored_column_may_hold_numbers(name, cells):
    assert read(f"op,operands,result,{name}\nadd,int:1 int:2,{cells}\n") == f"add\tint:1 int:2\t{cells[:5]}\n"


PIECES = ["\t", ",", ";", " ", '"', "'", "\n", "#", "####", "#N/A", "op", "operands", "result", "add", "int:1", "000"]


@scaled
@settings(max_examples=500 * SCALE, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from([*PIECES, "note,op,operands\n"]), max_size=12).map("".join))
def test_a_row_is_read_or_refused_whatever_precedes_it(before):
    try:
        rows = list(read_rows(load_spec("c0"), io.StringIO(f"{before}\n{ADD}"), "rows.tsv"))
    except OracleError as error:
        assert str(error).startswith("rows.tsv:")
    else:
        assert rows[-1].line == before.count("\n") + 2


def test_memory_stays_flat_with_many_titles_and_headers():
    spec = load_spec("c0")

    def peak(count):
        stream = io.StringIO("".join(f"Day {n}\nop\toperands\tresult\tx{n}\n{ADD.upper()}" for n in range(count)))
        tracemalloc.start()
        try:
            assert sum(1 for _ in read_rows(spec, stream, "rows.tsv")) == count
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    assert peak(2000) < peak(50) + 200_000


def test_the_command_judges_saved_rows_and_refuses_damaged_ones(tmp_path):
    path = tmp_path / "rows.csv"
    path.write_text("Monday,,\nOperator,Operands,Result\nADD,INT:2 INT:3,INT:5\nLT,INT:1 INT:2,TRUE\n")
    done = intoracle("verify", "c0", path, "--json", "-")
    assert (done.status, done.run["counts"]["agreed"]) == (0, 2)
    path.write_text(f"{COMMAS}#NAME?,int:1 int:2,int:3\n")
    done = intoracle("verify", "c0", path)
    assert (done.status, "rows.csv:5: '#NAME?'" in done.errors) == (2, True)


def test_a_pipe_may_answer_in_capitals(tmp_path):
    script = tmp_path / "capitals.sh"
    program = shlex.join([sys.executable, "-S", str(FAULTY)])
    script.write_text(f"printf 'OP\\tOPERANDS\\tRESULT\\n'\n{program} | tr a-z A-Z | sed 's/BOOL:\\([A-Z]*\\)$/\\1/'\n")
    done = check(f"pipe=sh {shlex.quote(str(script))}", "--spec", "c0", "--op", "div,lt")
    counts = done.run["counts"]
    assert (done.status, counts["agreed"]) == (0, counts["checked"])
    assert counts["checked"] > 100
