"""A finding as a bug report in Markdown, for the maintainers of an implementation."""

import re

from oracle.check.model.saved import Saved
from oracle.report.checks.answers import as_put, in_hex, in_words
from oracle.report.checks.sentences import doubt
from oracle.report.escape import markdown_block, markdown_code, markdown_text
from oracle.values.text import assignments


def bug_report(saved: Saved) -> str:
    expected, observed = in_words(saved.expected, saved.observed)
    facts = {
        "Implementation": markdown_code(" ".join(filter(None, [saved.runner, saved.implementation]))),
        "Version": markdown_code(saved.version),
        "Emulator": markdown_code(saved.emulator),
        "Fails under": markdown_code(", ".join(saved.fails_under)),
        "Passes under": markdown_code(", ".join(saved.passes_under)),
        "Reference": markdown_code(saved.against),
        "Expected": markdown_text(expected),
        "Observed": markdown_text(observed),
        "In hex": in_hex(saved.expected, saved.observed),
        "Rule": markdown_text(saved.rule and f"{saved.rule}."),
        "Fails on the scorecard": ", ".join(map(markdown_code, saved.breaks)),
        "Assuming": markdown_code(" ".join(assignments(saved.parameters))),
        "Caution": doubt(saved.repeatable),
    }
    parts = [
        f"## {_title(saved.about) or markdown_code(saved.source or saved.case)}",
        *([] if saved.is_of_harness else [markdown_block(as_put(saved.form, saved.source or saved.case))]),
        "\n".join(f"- **{name}:** {text}" for name, text in facts.items() if text),
    ]
    if saved.reproducer:
        language = re.search(r"\.([a-z0-9]+)$", saved.file)
        parts.append(f"Save this as {markdown_code(saved.file)}:" if saved.file else "This shows it:")
        parts.append(markdown_block(saved.reproducer, language[1] if language else "text"))
    if saved.command:
        parts += ["Then run:", markdown_block(saved.command, "sh")]
    return "\n\n".join([*parts, f"Found by intoracle, as {markdown_code(saved.id)}."]) + "\n"


def _title(about: str) -> str:
    """What stands between backticks stays code, and all else is text."""
    pieces = about.split("`")
    if len(pieces) % 2 == 0:
        return markdown_text(about)
    spaced = [re.sub(r"\S.*\S|\S", lambda found: markdown_text(found[0]), re.sub(r"\s+", " ", each)) for each in pieces]
    return "".join(markdown_code(pieces[at]) if at % 2 else text for at, text in enumerate(spaced))
