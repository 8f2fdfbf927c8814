"""Tables, manifests, known files and findings, as people save them and as they get them wrong."""

import re
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from oracle.check.model.known import read_known
from oracle.check.model.results import read_report
from oracle.check.model.saved import read_saved
from oracle.drive.manifests.lookup import load
from oracle.errors import OracleError
from oracle.files import shipped
from oracle.generate.catalogue import Catalogue, case_of
from oracle.semantics import expected
from oracle.spec import language_names, load_spec
from oracle.syntax.write import writer
from tests.support import SCALE, scaled

TABLE = """\
format: 1
name: mine
about: für alle
types:
  int: {bits: 32, signed: true}
operators:
  not: {spelling: ~}
  shl: {spelling: <<, count-out-of-range: mask, overflow: wrap, source: no}
  div: {spelling: "/", rounding: toward-zero, zero-divisor: trap, overflow: trap}
  step: {computes: add, constant: 010, overflow: wrap}
"""
MANIFEST = "format: 1\nextends: tcc\nflags: -O2\nforms: [runtime, static]\nvariants:\n  a: {budget: {trees: 5}}\n"
KNOWN = """\
format: 1
findings:
- {id: x, implementation: pipe, spec: c0, form: runtime, op: neg, symptom: crash, case: "(neg a=int:1)", only: {a: [b]}}
"""
FINDING = "format: 1\nid: x\nspec: c0\nform: runtime\ncase: (add a=int:1 (neg int:2))\nparameters: {a: b}\n"
REPORT = '{"format": 1, "runs": [{"implementation": "a", "spec": "c", "counts": {"checked": 1}, "findings": []}]}'
seeded = settings(max_examples=150 * SCALE, derandomize=True, database=None, deadline=None)


def write(tmp_path, content, name="t.yaml"):
    path = tmp_path / name
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def test_yaml_s_surprises_stay_text(tmp_path):
    rows = load_spec(write(tmp_path, TABLE)).operators
    assert (rows["not"].spelling, rows["shl"].spelling, rows["shl"].source, rows["step"].constant) == (
        "~",
        "<<",
        "no",
        10,
    )


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("ending", ["\n", "\r\n"])
def test_any_encoding_reads_the_same(tmp_path, encoding, ending):
    saved = TABLE.rstrip().replace("\n", ending).encode(encoding)
    assert load_spec(write(tmp_path, saved)).table == load_spec(write(tmp_path, TABLE, "clean.yaml")).table


BOMB = "a: &a [x, x, x, x, x, x, x, x, x]\n" + "".join(
    f"{new}: &{new} [{', '.join([f'*{old}'] * 9)}]\n" for old, new in zip("abcdefghijk", "bcdefghijkl", strict=True)
)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            TABLE.replace("toward-zero", "truncate"),
            r"t.yaml:9: operators.div.rounding: 'truncate' .* euclid, floor or toward-zero",
        ),
        (TABLE.replace("zero-divisor", "zero-divsor"), r"t.yaml:9: .*did you mean 'zero-divisor'\?"),
        (TABLE.replace(" zero-divisor: trap,", ""), r"t.yaml:9: operators.div.*zero-divisor"),
        (TABLE + "  div: {}\n", "t.yaml:11: the key 'div' is repeated; the first is at .*t.yaml:9"),
        (TABLE.replace("format: 1", "format: 2"), "t.yaml:1: format: this release of intoracle reads format 1 only"),
        (TABLE.replace("  int:", "\tint:"), "t.yaml:5: not valid YAML"),
        (TABLE + "x: !!python/object/apply:os.system [true]\n", "t.yaml:11: .* reads as a YAML tag"),
        (TABLE + BOMB, "with its aliases expanded, the file has more than 200,000 entries"),
        (TABLE + "x: " + "[" * 500 + "]" * 500, "nests deeper than 40 levels"),
        (TABLE + "#" * 2_000_000, "larger than the limit of 2,000,000 characters"),
        ("format: 1\nextends: t.yaml\n", "the chain is circular"),
        ("", "t.yaml:1: expected a YAML mapping"),
    ],
    ids=lambda text: text[-25:] if len(text) < 100 else "table",
)
def test_a_wrong_table_gives_file_line_and_cause(tmp_path, text, message):
    with pytest.raises(OracleError, match=message):
        load_spec(write(tmp_path, text))


@pytest.mark.parametrize("language", language_names())
def test_every_shipped_row_has_a_source(language):
    spec = load_spec(language)
    assert [op for op, row in spec.operators.items() if not row.source] == []


def use_table(path):
    spec = load_spec(path)
    for operation in Catalogue(spec, limit=100).operations:
        case = case_of(operation, [1] * len(operation.operands))
        expected(spec, case), writer(spec).case(case)


READERS = {
    "table": (TABLE, use_table),
    "shipped table": ((shipped("specs") / "c0.yaml").read_text(), use_table),
    "manifest": (MANIFEST, lambda path: load(str(path))),
    "known": (KNOWN, read_known),
    "finding": (FINDING, lambda path: list(read_saved(path))),
    "report": (REPORT, read_report),
}
WORDS = [
    "",
    "absent",
    "[]",
    "{}",
    "0",
    "-1",
    "9" * 30,
    "int",
    "bool",
    "unbounded",
    "cast",
    "*a",
    "'",
    "\n",
    "\0",
    "{a}",
]


@scaled
@pytest.mark.parametrize("kind", READERS)
def test_arbitrary_input_is_read_or_refused_but_never_a_traceback(kind, tmp_path):
    clean, read = READERS[kind]
    read(write(tmp_path, clean))
    tokens = re.findall(r"[\w-]+|.", clean, re.DOTALL)
    words = [at for at, token in enumerate(tokens) if token[0].isalnum()]
    replacements = st.sampled_from(WORDS) | st.sampled_from([tokens[at] for at in words]) | st.text(max_size=4)
    edits = st.dictionaries(st.sampled_from(words), replacements, min_size=1, max_size=3)

    @seeded
    @given(st.binary(max_size=60) | edits.map(lambda new: "".join(new.get(*each) for each in enumerate(tokens))))
    def attempt(content):
        with suppress(OracleError):
            read(write(tmp_path, content))

    attempt()
