"""Rows that `verify` judges by their numbers alone get the verdicts of the full reading."""

import pytest

from oracle.check.recorded.shortcut import Shortcut
from oracle.check.recorded.verify import verify
from oracle.errors import OracleError
from oracle.generate.catalogue import Catalogue
from oracle.generate.choices import Seeded
from oracle.generate.operands import single
from oracle.semantics import expected
from oracle.spec import load_spec
from oracle.syntax.rows import row_form, write_case, write_result


def rows_of(spec, separator):
    """One in ten has the result of the row before it."""
    source, operations, result = Seeded(1), Catalogue(spec, limit=60).operations, ""
    for _ in range(1500):
        operation = source.pick(operations)
        case = single(source, operation, row_form(operation.row))
        if (outcome := expected(spec, case)).kind in ("value", "trap"):
            result = result if result and source.below(10) == 0 else write_result(spec, outcome)
        yield f"{write_case(spec, case)}\t{result or 'trap:'}\n".replace("\t", separator)


@pytest.mark.parametrize(
    ("language", "separator"), [("c", "\t"), ("rust", ","), ("java", ";"), ("forth", "\t"), ("python", " ")]
)
def test_the_report_is_that_of_the_full_reading(language, separator, tmp_path, monkeypatch):
    (path := tmp_path / "rows.txt").write_text("".join(rows_of(load_spec(language), separator)))
    taken, run = [], Shortcut.run
    monkeypatch.setattr(Shortcut, "run", lambda *arguments: (taken.append(found := run(*arguments)), found)[1])
    quick = verify(language, str(path), {})
    assert sum(count for count, _ in taken) > 800 and quick.runs[0].counts.disagreed > 50
    monkeypatch.setattr(Shortcut, "learn", lambda *_: None)
    assert quick == verify(language, str(path), {})


@pytest.mark.parametrize(
    ("language", "rows", "wrong"),
    [
        ("python", ["div\tbool:false int:0\ttrap:0", "div\tbool:false int:1\ttrap:0"], 1),
        ("c0", ["div\tint:0x0 int:0\ttrap:0", "div\tint:0x0 int:1\ttrap:0"], 1),
        (
            "c0",
            ["sub\tint:1 int:1\tint:0", "op\tresult\toperands", "sub\tint:0\tint:1 int:1", "sub\tint:1\tint:1 int:1"],
            1,
        ),
    ],
)
def test_a_number_is_never_taken_for_another(language, rows, wrong, tmp_path):
    (path := tmp_path / "rows.tsv").write_text("\n".join([*rows, ""]))
    assert verify(language, str(path), {}).runs[0].counts.disagreed == wrong


def test_an_error_has_its_line_after_many_quick_rows(tmp_path):
    (path := tmp_path / "rows.tsv").write_text("neg\tint:1\tint:-1\n" * 50 + "neg\tint:4294967297\tint:-1\n")
    with pytest.raises(OracleError, match=":51: 4294967297 does not fit int"):
        verify("c0", str(path), {})
