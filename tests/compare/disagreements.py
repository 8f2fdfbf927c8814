"""Writes what `table` and `diff` say of all shipped languages, so that a change to a table or to them shows in review.

python -m tests.compare.disagreements > tests/compare/disagreements.txt
"""

import sys

from oracle.compare import compare
from oracle.compare.overview import overview
from oracle.report.comparisons import wording
from oracle.report.comparisons.tabular import CodeCell, formatted, overview_rows
from oracle.report.escape import markdown_code, markdown_text
from oracle.spec import language_names, load_spec


def snapshot():
    return "\n\n".join(part.rstrip() for part in parts(language_names())) + "\n"


def parts(languages):
    table = overview(*languages, type="u8")
    yield from ("## Unsigned 8-bit operands", formatted(overview_rows(table), "markdown"))
    yield from map(markdown_text, wording.type_notes(table))

    # Without random draws and proofs, the text does not depend on the releases of Hypothesis and z3.
    every = compare(*languages, draws=0, prove=False)
    labels = [side.label for side in every.sides]
    yield "## How far apart they are"
    counts = ([wording.ABSENT if count is None else str(count) for count in row] for row in every.distances)
    yield formatted([["", *labels], *([label, *row] for label, row in zip(labels, counts, strict=True))], "markdown")
    yield from ("## Every kind of disagreement", witnesses(every))
    yield "## Operators that a table lacks"
    lacking = wording.grouped(every.sides, every.lacking)
    yield formatted([["Language", "Lacks on i32"], *([names, CodeCell(ops)] for names, ops in lacking)], "markdown")

    yield "## Dialects"
    for language in languages:
        for dialect in load_spec(language).table.dialects if language in labels else ():
            drift = compare(language, f"{language}@{dialect}", draws=0, prove=False)
            yield f"### {markdown_code(f'{language}@{dialect}')}"
            yield markdown_text(drift.sides[1].spec.table.about)
            yield witnesses(drift) if drift.differences else wording.verdict(drift)


def witnesses(comparison):
    rows = [["Operator", "Kind", "Operands", *(side.label for side in comparison.sides)]]
    for difference in comparison.differences:
        texts = (wording.brief(answer.text) if answer else wording.ABSENT for answer in difference.answers)
        rows.append(
            [CodeCell(difference.op), wording.kind_of(difference), ", ".join(map(str, difference.operands)), *texts]
        )
    return formatted(rows, "markdown")


if __name__ == "__main__":
    sys.stdout.buffer.write(snapshot().encode())
