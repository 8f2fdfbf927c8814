"""The sentences that the views of a comparison share."""

from collections import defaultdict
from collections.abc import Sequence

from oracle.compare.differences import Comparison, Difference
from oracle.compare.meanings import Answer, Contradiction
from oracle.compare.overview import Overview
from oracle.compare.sides import Side, width_type
from oracle.prove.availability import INSTALL
from oracle.values.text import assignments, listed, plural

ABSENT = "n/a"
CONFIRMED = "\N{CHECK MARK}"
CONTRADICTED = "\N{BALLOT X}"
_MOST_DIGITS = 40
# By an operator's verdict, and whether it is proved equal on the one type.
_STANDINGS = {
    ("proved", True): "proved equal",
    ("sampled", False): "only sampled",
    ("sampled", True): "only sampled on mixed types",
    ("differs", False): "differ",
    ("differs", True): "differ on mixed types",
}


def brief(text: str) -> str:
    """A number too long to take in, cut to its ends."""
    digits = text.removeprefix("-")
    if len(digits) > _MOST_DIGITS and digits.isdecimal():
        return f"{text[:8]}...{text[-4:]} ({len(digits):,} digits)"
    return text


def marked(text: str, answer: Answer) -> str:
    return f"{text} {CONFIRMED}" if answer.confirmed else text


def result_type(answer: Answer) -> str:
    """The type of a number, where the language gives it another than the operands'."""
    side, values = answer.side, answer.outcome.values
    if not values or values[-1].type == side.type.name or answer.text in ("true", "false"):
        return ""
    return side.spec.type_rows[values[-1].type].spelling


def verdict(comparison: Comparison) -> str:
    tried = f"{plural(comparison.cases, 'case')} of {plural(len(comparison.compared), 'operator')}"
    if not comparison.differences:
        proved = list(comparison.verdicts.values()).count("proved")
        if proved == len(comparison.compared):
            return f"No difference in {tried}. Each is proved equal."
        others = (
            f"{proved} of them {'is' if proved == 1 else 'are'} proved equal. For the others, that"
            if proved
            else "That"
        )
        return f"No difference in {tried}. {others} is a search, not a proof."
    ops = dict.fromkeys(difference.op.partition(":")[0] for difference in comparison.differences)
    return f"They differ in {listed(ops)}. Tried: {tried}."


def title(difference: Difference) -> str:
    return f"{difference.op}: {kind_of(difference)}"


def kind_of(difference: Difference) -> str:
    return f"{difference.kind}, on {listed(difference.types)}" if difference.types else difference.kind


def standings(comparison: Comparison) -> list[tuple[str, list[tuple[str, str]]]]:
    """The operators by their verdicts, under a heading."""
    rows = []
    for (wanted, is_proved_unmixed), label in _STANDINGS.items():
        ops = [op for op, found in comparison.verdicts.items() if found == wanted]
        if ops := [op for op in ops if (op in comparison.proved_unmixed) == is_proved_unmixed]:
            note = f" (proved equal on {comparison.type} alone)" if is_proved_unmixed and wanted != "proved" else ""
            rows.append((label, " ".join(ops) + note))
    return [("Operators", rows)]


def type_notes(result: Comparison | Overview) -> list[str]:
    notes = []
    if result.left_out:
        notes.append(f"Left out, with no type for {result.type}: {', '.join(result.left_out)}.")
    if result.operands != width_type(result.type):
        low, high = result.operands.low, result.operands.high
        notes.append(f"Operands run from {low} to {high}, which every language here holds.")
    return notes


def grouped(sides: Sequence[Side], names: Sequence[tuple[str, ...]]) -> list[tuple[str, str]]:
    """The sides that have the same names, and those names."""
    labels = defaultdict(list)
    for side, each in zip(sides, names, strict=True):
        if each:
            labels[" ".join(each)].append(side.label)
    return [(", ".join(group), text) for text, group in labels.items()]


def gaps(comparison: Comparison) -> list[tuple[str, list[tuple[str, str]]]]:
    """What was not compared, under headings."""
    parts = [
        (f"Operators that a table lacks for {comparison.type}", grouped(comparison.sides, comparison.lacking)),
        ("Further operators, not tried", grouped(comparison.sides, comparison.unmatched)),
    ]
    return [(heading, entries) for heading, entries in parts if entries]


def contradiction(found: Contradiction) -> str:
    return f"{found.implementation}: expected {found.expected}, got {found.observed}"


def inapplicable(answer: Answer) -> str:
    return f"{listed(answer.inapplicable)}, with other rules or no such operator"


def implementations(comparison: Comparison) -> list[tuple[str, list[tuple[str, str]]]]:
    """The implementations that `--live` ran or could not run, under headings."""
    if not comparison.live:
        return []
    ran = []
    for name, version, spec, parameters in comparison.live.ran:
        table = " ".join([spec, *assignments(parameters)])
        ran.append((name, f"{version}; {table}" if version else table))
    parts = [("Implementations", ran), ("Broken, and skipped", list(comparison.live.broken))]
    return [(heading, entries) for heading, entries in parts if entries]


def live_notes(comparison: Comparison) -> list[str]:
    live, answers = comparison.live, comparison.answers
    if not live:
        return []
    confirmed = sum(bool(answer.confirmed) for answer in answers)
    notes = [f"Confirmed by a run: {confirmed} of {plural(len(answers), 'answer')}." if answers else "Nothing to run."]
    if contradicted := [answer.contradicted for answer in answers if answer.contradicted]:
        names = dict.fromkeys(each.implementation for found in contradicted for each in found)
        notes.append(f"{CONTRADICTED} Contradicted: {plural(len(contradicted), 'answer')}, by {listed(names)}.")
    if unpromised := sum(not answer.is_promised for answer in answers):
        notes.append(f"Undefined or rejected, and so not run: {plural(unpromised, 'answer')}.")
    if live.missing:
        notes.append(f"No implementation is installed for {listed(live.missing)}.")
    if live.broken:
        notes.append(f"Broken, and skipped: {listed(name for name, _ in live.broken)}.")
    return notes


def limit_notes(comparison: Comparison) -> list[str]:
    notes = []
    if cases := comparison.too_large:
        notes.append(f"In {plural(cases, 'case')} an unbounded result was too large to compute and compare.")
    if not comparison.had_solver and "sampled" in comparison.verdicts.values():
        notes.append(f"For proofs, {INSTALL}.")
    return notes
