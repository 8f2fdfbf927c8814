"""The second harness, which takes the runtime form in blocks."""

import json
import shlex
from pathlib import Path

import pytest

from oracle.check.model.known import NOTHING_KNOWN
from oracle.check.model.options import Options
from oracle.check.start.preparing import prepare
from oracle.check.start.selection import select
from oracle.drive.manifests.lookup import load
from oracle.drive.programs.records import observed_rows
from oracle.drive.protocols import open_adapter
from oracle.errors import OracleError
from oracle.generate.bulk import grid_columns
from oracle.generate.catalogue import case_of
from oracle.semantics.arrays import UNDEFINED, VALUE
from oracle.semantics.columns import expected_answers
from oracle.semantics.typing import resolve
from oracle.values.blocks import Block
from tests.support import check, need

ROOT = Path(__file__).parents[2]
SLOW = ["it cannot run the fast harness, so the runtime form gets fewer cases"]
# Only the blocks, so that nothing else can make a finding.
BLOCKS_ALONE = {"hypothesis": 0, "trees": 0, "powers": 0, "grid": 20_000, "random": 1000}


def manifest(folder, parent="python", **keys):
    path = folder / "mine.yaml"
    path.write_text(json.dumps({"format": 1, "extends": parent, "budget": BLOCKS_ALONE, **keys}))
    return path


def python_with(folder, edit, op):
    command = shlex.join([str(ROOT / "benchmarks" / "rewriting"), edit, "python3"])
    return check(manifest(folder, command=command), "--form", "runtime", "--op", f"add,{op}", "--type", "int")


@pytest.mark.parametrize(
    ("name", "signatures"),
    [
        ("java", ["div long int", "add byte char", "lt int long", "cond bool byte long"]),
        ("go", ["div int8 int8", "shr uint64 int", "lt uint64 uint64"]),
        ("rust-debug=/usr/bin/rustc", ["mul i128 i128", "shl u128 i8", "sub u64 u64", "cast:i8 u128", "and bool bool"]),
        ("python", ["div int int", "shl int bool", "land bool int", "mul int int"]),
        ("gforth", ["fm/mod d n", "um* u u", "m*/ d n n", "u< u u"]),
        ("wasm", ["div_u i32 i32", "rotl i64 i64", "select_i64 i32 i64 i64"]),
        ("wasm=node", ["div_u i32 i32", "rotl i64 i64"]),
    ],
)
def test_blocks_get_the_answers_of_the_table(name, signatures, tmp_path):
    (subject,), _ = select(load(name), Options(), NOTHING_KNOWN, named=True)
    implementation, spec = subject.implementation, subject.spec
    need(*implementation.words[:1], *implementation.manifest.requires)
    if name == "wasm=node":
        implementation = prepare(subject, tmp_path).implementation
    operations = [resolve(spec, *signature.split()) for signature in signatures]
    blocks = [Block(case_of(each, [0] * len(each.operands)), tuple(grid_columns(each, 300))) for each in operations]
    stream = open_adapter(implementation, spec, tmp_path).stream
    with stream.open([block.shape for block in blocks]) as ask:
        for block, (_, status, _) in zip(blocks, expected_answers(spec, blocks), strict=True):
            asked = (
                block if status is None else block.rows(status != UNDEFINED if stream.is_marked else status == VALUE)
            )
            (answers,) = ask([asked]).answers
            pairs = observed_rows(spec, list(asked.cases(spec.types)), answers)
            # Two truth values make only four rows.
            assert len(pairs) > 20 or len(pairs) == len(block.columns[0]) == 4
            assert [got[:2] for _, got in pairs] == [each.expected[:2] for each, _ in pairs]
            assert not expected_answers(spec, [asked])[0].differ(answers).any()


@pytest.mark.parametrize(
    ("op", "edit", "symptom", "observed"),
    [
        ("mul", "s/return a \\* b$/return a * b + (a == b == 1 << 64)/", "wrong value", f"int:{(1 << 128) + 1}"),
        ("div", "s/return a \\/\\/ b$/return a \\/\\/ (b or a == 7)/", "missing trap", "int:7"),
        ("sub", "s/return a - b$/return a - b + 0 \\/\\/ (a != 7)/", "unexpected trap", "trap:ZeroDivisionError("),
        ("xor", "s/return a \\^ b$/return True if a == 0 and b == 1 else a ^ b/", "wrong type", "bool:true"),
        ("or", "s/return a \\| b$/return 0.5 if a == 7 else a | b/", "crash", "crash:printed '0.5'"),
    ],
)
def test_a_fault_in_a_few_rows_is_found(op, edit, symptom, observed, tmp_path):
    done = python_with(tmp_path, edit, op)
    (finding,) = done.run["findings"]
    assert (done.status, done.run["found"], finding["op"], finding["symptom"]) == (1, [], op, symptom)
    assert finding["observed"].startswith(observed) and finding["repeatable"] == "always"
    assert finding["count"] == done.run["counts"]["disagreed"] and not done.run["counts"]["skipped"]


@pytest.mark.parametrize("edit", ["s/sys.stdin.buffer/None/", "s/, signed=True\\) for at/) for at/"])
def test_an_implementation_that_cannot_run_it_is_not_accused(edit, tmp_path):
    done = python_with(tmp_path, edit, "sub")
    assert (done.status, done.run["found"]) == (0, SLOW) and done.run["phases"]["random"] == 1000


def test_a_harness_of_ones_own_is_never_passed_by(tmp_path):
    own = (ROOT / "adapters" / "python" / "harness.py.j2").read_text().replace("import sys", "import sys; abs = int")
    (tmp_path / "own.py.j2").write_text(own)
    done = check(manifest(tmp_path, files={"main.py": "own.py.j2"}), "--form", "runtime", "--op", "add,abs")
    assert (done.status, done.run["found"], done.run["phases"]["random"]) == (1, [], 1000)
    assert [finding["op"] for finding in done.run["findings"]] == ["abs"]


def test_traps_that_a_block_cannot_hold_are_asked_singly(tmp_path):
    need("wasm-interp", "wat2wasm")
    table = tmp_path / "table.yaml"
    table.write_text(json.dumps({"format": 1, "extends": "wasm", "operators": {"rem": {"overflow": "trap"}}}))
    done = check(manifest(tmp_path, "wasm"), "--spec", table, "--form", "runtime", "--op", "rem")
    assert [finding["symptom"] for finding in done.run["findings"]] == ["missing trap"]
    assert done.run["found"] == [] and done.run["phases"]["random"] > 4000


@pytest.mark.parametrize(
    ("parent", "stream", "message"),
    [("gcc", {"files": {"main.c": "x"}}, "protocol: lines"), ("wasm", {"answer": "(a)(b)"}, "may have one group")],
)
def test_a_stream_that_cannot_work_is_refused(parent, stream, message, tmp_path):
    with pytest.raises(OracleError, match=message):
        load(str(manifest(tmp_path, parent, stream=stream)))
