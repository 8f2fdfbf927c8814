"""The sentences that every view of a check's report shares."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from oracle.check.model.features import named
from oracle.check.model.results import HARNESS_FAULT, Finding, Report, Run, wrongness
from oracle.generate.sampling import by_kind
from oracle.report.checks.answers import as_put, compared, in_hex
from oracle.report.checks.scores import scorecard_text
from oracle.values.text import assignments, excerpt, listed, plural, printable

INCOMPLETE = "the check is incomplete"

_CASE_CHARACTERS = 80
_MOST_LACKING, _TYPES_APART = 40, 5
_DOUBTS = {
    "sometimes": "it fails only sometimes",
    "in-batch": "it fails only inside its batch; run the check again with the same seed to see it",
    "in-harness": "it fails alone in the harness, but the reproducer passes",
    "unconfirmed": "it was not shrunk or run again",
}


def verdict(run: Run) -> str:
    new, known = len(run.new_findings), len(run.findings) - len(run.new_findings)
    parts = ["the check could not be made"] if run.error else []
    parts += [plural(new, "finding")] if new else []
    parts += [f"{plural(len(run.new_shared), 'finding')} shared with other runs"] if run.new_shared else []
    parts = parts or ["no new findings" if known else "no findings"]
    return ", ".join(parts + ([f"{known} known"] if known else []))


def total_line(report: Report) -> str:
    checked = sum(run.counts.checked for run in report.runs)
    line = f"{plural(checked, 'case')} judged, {plural(len(report.findings), 'finding')}"
    return line if report.complete else f"{line}; {INCOMPLETE}"


def scope_line(report: Report) -> str:
    """What it takes to run the same cases again."""
    shard = f"shard {report.shard}" if report.shard != "1/1" else ""
    return ", ".join(filter(None, [f"seed {report.seed}", shard, report.selection]))


def table_line(run: Run) -> str:
    return " ".join([run.spec, *assignments(run.parameters)])


def facts(run: Run, seconds: float | None = None, *, every_rule: bool = False) -> Iterator[tuple[str, str]]:
    """All that there is to say of a run besides its findings, each with a label."""
    if run.version:
        yield "version", run.version
    if run.target:
        yield "target", run.target + (f", in {run.emulator}" if run.emulator else "")
    if run.runner:
        yield "runner", run.runner
    if run.against:
        yield "against", run.against
    yield from (("found", line) for line in run.found)
    yield "table", table_line(run)
    rate = f" in {seconds:.1f} s, {run.counts.checked / seconds:,.0f} a second" if seconds else ""
    yield "cases", counts_line(run, rate)
    if shapes := run.counts.shapes:
        pace = f", {shapes / seconds:,.0f} a second" if seconds else ""
        yield "shapes", f"{plural(shapes, 'different expression')}{pace}"
    if len(run.phases) > 1:
        yield "phases", ", ".join(f"{phase} {count:,}" for phase, count in run.phases.items())
    if run.forms:
        yield "forms", ", ".join(run.forms)
    if lacks(run):
        yield "lacks", _lacks_text(run)
    if run.scorecard:
        yield "rules", scorecard_text(run, every_rule=every_rule)
    yield from (("covered", line) for line in coverage_lines(run))
    yield from (("shared", f"{each.same_as}: {gist(each)}") for each in run.new_shared)
    yield from (("fixed", entry) for entry in run.fixed)
    yield from (("note", note) for note in run.notes)
    if run.error:
        yield "error", run.error


def lacks(run: Run) -> list[str]:
    parts = [named(part.kind, part.name) for part in run.parts if part.lacking and part.kind != "operator"]
    return [*run.lacks, *parts, *run.lacks_uses]


def lacks_lines(runs: Sequence[Run]) -> Iterator[str]:
    """One line for all the variants and targets that lack the same."""
    for alike in by_kind(filter(lacks, runs), lambda run: (run.version, _lacks_text(run))):
        names, verbs = listed(run.implementation for run in alike), "lack, and were" if alike[1:] else "lacks, and was"
        yield f"{names} {verbs} not judged on: {_lacks_text(alike[0])}"


def _few(names: Sequence[str], between: str = " ") -> str:
    """The first names, and how many follow. The JSON has them all."""
    more = f" and {len(names) - _MOST_LACKING} more" if len(names) > _MOST_LACKING else ""
    return between.join(names[:_MOST_LACKING]) + more


def _lacks_text(run: Run) -> str:
    """What the run lacks, in words. Operators that are lacking in the same places share a clause."""
    places = defaultdict(list)
    for use in run.lacks_uses:
        op, _, where = use.partition(" ")
        places[where].append(run.spellings.get(op, op))
    between = ", " if run.spellings else " "
    uses = [f"{between.join(ops)} {where}" for where, ops in places.items()]
    parts = [each for each in lacks(run) if each not in run.lacks and each not in run.lacks_uses]
    if len(types := [each for each in parts if each.startswith("type ")]) > _TYPES_APART:
        others = [each for each in parts if each not in types]
        parts = [*others, "types " + _few([each.removeprefix("type ") for each in types])]
    return "; ".join(filter(None, [_few([run.spellings.get(op, op) for op in run.lacks], between), *parts, *uses]))


def counts_line(run: Run, rate: str = "") -> str:
    counts = run.counts
    others = {
        "wrong": counts.disagreed,
        "undefined and left out": counts.undefined,
        "unsupported": counts.unsupported,
        "skipped, as they or too many like them got no answer": counts.skipped,
    }
    return "; ".join([f"{counts.checked:,} judged{rate}", *(f"{n:,} {what}" for what, n in others.items() if n)])


def headline(run: Run, finding: Finding) -> str:
    # Square brackets name the compiler that built it.
    release = re.search(r"[0-9]+(\.[0-9]+)+", run.version.partition("[")[0])
    name = f"{run.implementation} {release[0]}" if release else run.implementation
    known = ", known" if finding.known else ""
    return f"{name}: {finding.symptom}" + (f" ({extent(finding)}{known})" if finding.count else "")


def extent(finding: Finding) -> str:
    """Its form and its number of cases. It is empty for a change from what the known file pins."""
    return f"{finding.form} form, {plural(finding.count, 'case')}" if finding.count else ""


def about(finding: Finding) -> str:
    """The bug in one plain line. Where no cause was found, its smallest case stands for it."""
    if finding.about or not finding.count:
        return finding.about or f"{finding.symptom[:1].upper()}{finding.symptom[1:]}"
    is_listing = "\n" in finding.source
    case = excerpt(program(finding), _CASE_CHARACTERS)
    return f"{wrongness(finding.symptom)} `{finding.op if is_listing else case}`"


def program(finding: Finding) -> str:
    return as_put(finding.form, "  ".join(filter(None, [finding.declarations, finding.source])))


def comparison(finding: Finding) -> str:
    return compared(finding.expected, finding.observed)


def gist(finding: Finding) -> str:
    """A finding on one line."""
    if finding.symptom == HARNESS_FAULT:
        return f"{finding.about}: {comparison(finding)}"
    case = "; ".join(filter(None, map(str.strip, program(finding).splitlines())))
    return ": ".join(
        filter(None, ["" if finding.count or finding.case else finding.symptom, case, comparison(finding)])
    )


def remarks(finding: Finding, *, everything: bool = False) -> dict[str, str]:
    """The labelled lines under a finding."""
    similar = [as_put(each.form, each.source).replace("\n", "; ") for each in finding.similar]
    shown = similar if everything or len(similar) <= 2 else [*similar[:2], f"and {len(similar) - 2} more"]
    fields = {
        "in hex": in_hex(finding.expected, finding.observed, finding.families),
        "rule": finding.rule,
        "fails": ", ".join(finding.fails_under),
        "passes": ", ".join(finding.passes_under),
        "command": finding.command if finding.symptom == HARNESS_FAULT else "",
        "hint": finding.hint,
        "caution": doubt(finding.repeatable),
        "similar": "\n".join(shown),
    }
    return {label: text for label, text in fields.items() if text}


def labelled(label: str, text: str) -> str:
    return f"  {label:8} " + printable(text).replace("\n", "\n" + " " * 11)


def finding_text(run: Run, finding: Finding, *, reproducer: bool = False) -> str:
    lines = [headline(run, finding), *filter(None, [finding.about and f"  {finding.about}"])]
    lines += [f"  {line}" for line in [*program(finding).splitlines(), comparison(finding)]]
    lines += [labelled(label, text) for label, text in {**remarks(finding), "id": finding.id}.items()]
    if reproducer and finding.reproducer:
        lines += ["", finding.reproducer.rstrip()]
    return printable("\n".join(lines))


def doubt(repeatable: str) -> str:
    return _DOUBTS.get(repeatable, "")


def coverage_lines(run: Run) -> list[str]:
    """Which operators were tried on every operand, and of which types."""
    signatures = defaultdict(list)
    for each in run.exhaustive:
        if each.rows == each.of:
            op, _, target = each.op.partition(":")
            signatures[each.form, op].append((each.types, target))
    alike = defaultdict(list)
    for (form, op), found in signatures.items():
        alike[form, _types_text([types for types, _ in found])].append(op)
    lines = [f"{' '.join(ops)}: every operand of {types} ({form} form)" for (form, types), ops in alike.items()]
    partial = sum(each.rows != each.of for each in run.exhaustive)
    return lines + ([f"{partial} of {len(run.exhaustive)} combinations of types only in part"] if partial else [])


def _types_text(signatures: list[tuple[str, ...]]) -> str:
    distinct = list(dict.fromkeys(signatures))
    names = list(dict.fromkeys(name for types in distinct for name in types))
    if len(distinct) == len(names) ** len(distinct[0]):
        return ", ".join(names) + (", in all pairs" if len(distinct) > len(names) else "")
    return ", ".join(" with ".join(types) for types in distinct)
