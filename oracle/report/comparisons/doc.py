"""Writes docs/side-by-side.md: `python -m oracle.report.comparisons.doc > docs/side-by-side.md`."""

import sys

from oracle.compare.overview import overview
from oracle.report.comparisons import wording
from oracle.report.comparisons.tabular import CodeCell, formatted, overview_rows
from oracle.report.escape import markdown_text
from oracle.spec import language_names

_OPENING = f"""# The languages compared

This is `intoracle table` on signed 32-bit variables, with a row for each language. `trap` is a promised error,
`undefined` no promise, `rejected` an invalid expression, `unmodelled` a result that is no integer, and
`{wording.ABSENT}` an operator that the table lacks. [`table` and `diff`](diff-and-table.md) also give other types,
the dialects, each rule's source, and every kind of disagreement.

Do not edit this page. `python -m oracle.report.comparisons.doc > docs/side-by-side.md` writes it from `specs/`."""


def document() -> str:
    table = overview(*language_names(), type="i32")
    languages, *rows = overview_rows(table)
    rules = [row for row in rows if not isinstance(row[0], CodeCell)]
    examples = [row for row in rows if isinstance(row[0], CodeCell)]
    parts = [_OPENING]
    for title, columns in (("Rules", rules), ("Examples", examples)):
        parts += [f"## {title}", formatted([list(row) for row in zip(languages, *columns, strict=True)], "markdown")]
    parts += map(markdown_text, wording.type_notes(table))
    return "\n\n".join(part.rstrip() for part in parts) + "\n"


if __name__ == "__main__":
    sys.stdout.buffer.write(document().encode())
