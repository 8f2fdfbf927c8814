"""A comparison as JSON."""

import json

from oracle.compare.differences import Comparison, Difference


def comparison_json(comparison: Comparison) -> str:
    languages = {
        side.label: {
            "spec": side.spec.name,
            "parameters": side.spec.parameters,
            "type": side.type.name,
            "mapping": side.mapping,
            "lacks": lacking,
            "unmatched": unmatched,
        }
        for side, lacking, unmatched in zip(comparison.sides, comparison.lacking, comparison.unmatched, strict=True)
    }
    document = {
        "format": 1,
        "type": comparison.type,
        "range": [str(comparison.operands.low), str(comparison.operands.high)],
        "seed": str(comparison.seed),
        "cases": comparison.cases,
        "too_large": comparison.too_large,
        "compared": comparison.compared,
        "verdicts": dict(comparison.verdicts),
        "proved_unmixed": comparison.proved_unmixed,
        "languages": languages,
        "left_out": comparison.left_out,
        "differences": [_difference(difference) for difference in comparison.differences],
    }
    if live := comparison.live:
        document["live"] = {
            "implementations": {
                name: {"version": version, "spec": spec, "parameters": parameters}
                for name, version, spec, parameters in live.ran
            },
            "not_installed": live.missing,
            "broken": dict(live.broken),
        }
    return json.dumps(document, indent=2) + "\n"


def _difference(difference: Difference) -> dict[str, object]:
    answers = {answer.side.label: answer for answer in difference.answers if answer}
    fields: dict[str, object] = {
        "op": difference.op,
        "kind": difference.kind,
        "operands": list(map(str, difference.operands)),
        "outcomes": {label: answer.text for label, answer in answers.items()},
        "sources": {label: answer.source for label, answer in answers.items()},
        "rules": {label: str(answer.rule) for label, answer in answers.items()},
    }
    if difference.types:
        fields["types"] = difference.types
    runs: dict[str, dict[str, object]] = {
        "confirmed": {label: answer.confirmed for label, answer in answers.items()},
        "contradicted": {
            label: {each.implementation: each.observed for each in answer.contradicted}
            for label, answer in answers.items()
        },
        "inapplicable": {label: answer.inapplicable for label, answer in answers.items()},
    }
    for key, by_language in runs.items():
        if any(by_language.values()):
            fields[key] = {label: found for label, found in by_language.items() if found}
    return fields
