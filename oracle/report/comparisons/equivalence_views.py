"""The answer of `equiv`, as text and as JSON."""

import json
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import TYPE_CHECKING

from tabulate import tabulate

from oracle.equivalence.claims import Claim
from oracle.equivalence.functions import FunctionText
from oracle.equivalence.pairing import Pair, Pairs
from oracle.equivalence.readings import Reading
from oracle.equivalence.results import Behaviour, Equivalence
from oracle.report.comparisons.wording import brief
from oracle.values.text import assignments, listed, plural, printable

if TYPE_CHECKING:
    from oracle.port.porting import Port

_MOST_STEPS = 4


def equivalence_text(result: Equivalence, offer: str = "") -> str:
    """The verdict with its details. `offer` is a command that writes a port."""
    rows = [*_rows(result), *([("port", offer)] if offer else [])]
    width = max((len(label) for label, _ in rows), default=0)
    return "\n".join(map(printable, [_headline(result), *(f"  {label:<{width}}  {text}" for label, text in rows)]))


def _headline(result: Equivalence) -> str:
    claim = result.claim
    if result.verdict == "differs":
        return f"differs: {result.reason}"
    if result.verdict == "sampled":
        return f"sampled: no difference in {plural(result.cases, 'input')}, but that is no proof"
    headline = "proved: they mean the same for every input"
    if claim.assumptions:
        headline += f" that meets the {'assumptions' if len(claim.assumptions) > 1 else 'assumption'}"
    if claim.where_defined:
        is_strict = isinstance(claim.left, FunctionText) and claim.left.needs_integers
        headline += f"{' and' if claim.assumptions else ''} at which {claim.left.title} "
        headline += "keeps to the integers" if is_strict else "is defined"
    cut = [f"{_kept(each)} in {side.title}" for side in claim.sides for each in side.readings if each.is_lossy]
    return f"{headline}, comparing only {listed(dict.fromkeys(cut))}" if cut else headline


def _kept(reading: Reading) -> str:
    """What a lossy reading leaves of a result."""
    return "whether the result is 0" if reading.kind.boolean else f"the low {plural(reading.kind.bits or 0, 'bit')}"


def _read_as(reading: Reading) -> str:
    if reading.basis == "variables":
        return f"{reading.type} (like {listed(reading.variables)})"
    if reading.basis == "signature":
        return f"{reading.type} (like the other side's)"
    if reading.basis == "option":
        return f"{reading.type} (by --result{f', only {_kept(reading)}' if reading.is_lossy else ''})"
    return reading.type


def _rows(result: Equivalence) -> Iterator[tuple[str, str]]:
    if result.witness:
        yield "input", ", ".join(f"{name} = {number}" for name, number in result.witness.items())
    for side in result.outcomes:
        yield side.language, _outcome(side)
        steps = side.steps or (() if side.kind == "value" else (side.rule,))
        if len(steps) > _MOST_STEPS:
            steps = (*steps[: _MOST_STEPS - 2], f"and {len(steps) - _MOST_STEPS + 1:,} more steps, up to", steps[-1])
        yield from (("", step) for step in steps)
    if result.verdict == "sampled":
        yield "why", result.reason
    yield from (("" if at else "types", text) for at, text in enumerate(_types(result.claim)))
    for text in result.claim.sides:
        if parameters := text.environment.spec.parameters:
            yield "with", f"{' '.join(assignments(parameters))} in {text.title}"
    sides = (f"{side.title}'s result as {listed(map(_read_as, side.readings))}" for side in result.claim.sides)
    yield "reads", ", ".join(sides)
    yield from (("note", note) for note in result.notes)


def _outcome(side: Behaviour) -> str:
    text = " ".join(map(brief, side.text.split()))
    types = re.sub(r"-?\d+", lambda found: brief(found[0]), ", ".join(dict.fromkeys(side.types)))
    return f"{text} ({types})" if side.types else text


def _types(claim: Claim) -> Iterator[str]:
    groups = defaultdict(list)
    for name, kind in claim.ranges.items():
        sides = [side for side in claim.sides if name in side.environment.types]
        held = ", ".join(f"{side.environment.mapping(name)} in {side.title}" for side in sides)
        groups[f"{kind.name}: {held}" if held else kind.name].append(name)
    for text, names in groups.items():
        yield f"{listed(names)} {'are' if len(names) > 1 else 'is'} {text}"


def port_json(port: "Port") -> str:
    document = {
        "format": 1,
        "name": port.name,
        "code": port.code,
        "verdict": port.proof.verdict,
        "parameters": [each._asdict() for each in port.parameters],
        "result": {"range": port.result.range, "type": port.result.type},
        "undefined": port.undefined,
        "proof": equivalence_document(port.proof),
    }
    return json.dumps(document, indent=2) + "\n"


def pairs_text(pairs: Pairs) -> str:
    """A table of verdicts, then the details of each pair that is not proved, and then the totals."""
    rows: list[tuple[str, ...]] = [(*each.names, each.verdict, _gist(each)) for each in pairs.pairs]
    rows += [(name, "-", "missing" if name in pairs.missing else "no partner", "") for name in pairs.alone[0]] + [
        ("-", name, "no partner", "") for name in pairs.alone[1]
    ]
    parts = [printable(tabulate(rows, [*pairs.labels, "verdict", ""], tablefmt="plain", disable_numparse=True))]
    for each in pairs.pairs:
        if each.verdict != "proved" or (each.result is not None and each.result.notes):
            details = printable(each.error) if each.result is None else equivalence_text(each.result)
            parts.append(f"{printable(each.names[0])}: {details}")
    counts = Counter(each.verdict for each in pairs.pairs)
    totals = ", ".join(f"{count} {verdict}" for verdict, count in counts.items())
    alone = f"; {plural(count, 'function')} without a partner" if (count := sum(map(len, pairs.alone))) else ""
    if pairs.missing:
        alone += f", of which {len(pairs.missing)} could have one; --allow-missing passes over that"
    return "\n\n".join([*parts, f"{pairs.verdict}: {totals} of {plural(len(pairs.pairs), 'pair')}{alone}"])


def _gist(pair: Pair) -> str:
    if pair.result is not None and pair.result.witness:
        return "at " + ", ".join(f"{name} = {number}" for name, number in pair.result.witness.items())
    return ""


def pairs_json(pairs: Pairs) -> str:
    listed_pairs = [
        {
            "names": each.names,
            **(
                equivalence_document(each.result)
                if each.result is not None
                else {"verdict": each.verdict, "reason": each.error}
            ),
        }
        for each in pairs.pairs
    ]
    alone = dict(zip(pairs.labels, pairs.alone, strict=True))
    return (
        json.dumps(
            {"format": 1, "verdict": pairs.verdict, "pairs": listed_pairs, "alone": alone, "missing": pairs.missing},
            indent=2,
        )
        + "\n"
    )


def equivalence_json(result: Equivalence, offer: str = "") -> str:
    return json.dumps(equivalence_document(result) | ({"port": offer} if offer else {}), indent=2) + "\n"


def equivalence_document(result: Equivalence) -> dict[str, object]:
    claim = result.claim
    document: dict[str, object] = {"format": 1, "verdict": result.verdict}
    if result.reason:
        document["reason"] = result.reason
    if result.witness is not None:
        document |= {
            "witness": {name: str(number) for name, number in result.witness.items()},
            "outcomes": {side.language: side.text for side in result.outcomes},
            "rules": {side.language: side.rule for side in result.outcomes},
            "steps": {side.language: side.steps for side in result.outcomes},
        }
    document |= {
        "languages": {
            side.title: {
                "spec": side.environment.spec.name,
                "parameters": side.environment.spec.parameters,
                "expression": side.source,
                "types": {name: kind.name for name, kind in side.environment.types.items()},
                "readings": [
                    {"type": each.type, "basis": each.basis, "variables": each.variables, "lossy": each.is_lossy}
                    for each in side.readings
                ],
            }
            for side in claim.sides
        },
        "assumptions": [each.source for each in claim.assumptions],
        "variables": {name: kind.name for name, kind in claim.ranges.items()},
        "cases": result.cases,
        "seed": str(result.seed),
        "notes": result.notes,
    }
    return document | ({"where-defined": True} if claim.where_defined else {})
