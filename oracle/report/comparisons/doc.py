"""Writes docs/side-by-side.md: `python -m oracle.report.comparisons.doc > docs/side-by-side.md`."""

import sys
from collections.abc import Iterator

from oracle.compare import Comparison, compare
from oracle.compare.overview import overview
from oracle.report.comparisons import wording
from oracle.report.comparisons.tabular import CodeCell, formatted, overview_rows
from oracle.report.escape import markdown_code, markdown_text
from oracle.spec import language_names, load_spec

_OPENING = f"""# The languages compared

Every cell on this page is computed from the tables in `specs/`. Do not edit it; write it anew with

    python -m oracle.report.comparisons.doc > docs/side-by-side.md

Operands are run-time values, and parameters have their defaults. `trap` is a promised error, `undefined` no promise,
`rejected` an invalid expression, and `{wording.ABSENT}` an operator that the table lacks.
[diff-and-table.md](diff-and-table.md) explains the rest, and the commands that give each cell's rule and source."""


def document() -> str:
    return "\n\n".join(part.rstrip() for part in _parts(language_names())) + "\n"


def _parts(languages: list[str]) -> Iterator[str]:
    yield _OPENING
    for name, title in (("i32", "Signed 32-bit operands"), ("u8", "Unsigned 8-bit operands")):
        table = overview(*languages, type=name)
        yield from (f"## {title}", f"    intoracle table --type {name}", formatted(overview_rows(table), "markdown"))
        yield from map(markdown_text, wording.type_notes(table))

    # Without random draws and proofs, the page does not depend on the releases of Hypothesis and z3.
    every = compare(*languages, draws=0, prove=False)
    labels = [side.label for side in every.sides]
    yield "## How far apart they are"
    yield "The kinds of disagreement that the boundary grid shows between each two languages, on i32."
    counts = ([wording.ABSENT if count is None else str(count) for count in row] for row in every.distances)
    yield formatted([["", *labels], *([label, *row] for label, row in zip(labels, counts, strict=True))], "markdown")
    yield from ("## Every kind of disagreement", f"    intoracle diff {' '.join(labels)}", _witnesses(every))
    yield "## Operators that a table lacks"
    lacking = wording.grouped(every.sides, every.lacking)
    yield formatted([["Language", "Lacks on i32"], *([names, CodeCell(ops)] for names, ops in lacking)], "markdown")

    yield "## Dialects"
    for language in languages:
        for dialect in load_spec(language).table.dialects if language in labels else ():
            drift = compare(language, f"{language}@{dialect}", draws=0, prove=False)
            yield f"### {markdown_code(f'{language}@{dialect}')}"
            yield markdown_text(drift.sides[1].spec.table.about)
            yield _witnesses(drift) if drift.differences else wording.verdict(drift)


def _witnesses(comparison: Comparison) -> str:
    rows = [["Operator", "Kind", "Operands", *(side.label for side in comparison.sides)]]
    for difference in comparison.differences:
        texts = (wording.brief(answer.text) if answer else wording.ABSENT for answer in difference.answers)
        rows.append(
            [CodeCell(difference.op), wording.kind_of(difference), ", ".join(map(str, difference.operands)), *texts]
        )
    return formatted(rows, "markdown")


if __name__ == "__main__":
    sys.stdout.buffer.write(document().encode())
