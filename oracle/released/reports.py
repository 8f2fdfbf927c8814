"""JSON reports of releases 0.1.0 and 0.2.0."""

import re
from typing import Any

from oracle.values import FORMS


def translated(report: dict[str, Any]) -> dict[str, Any]:
    """The report as it is written today. It has been checked to have the right keys and kinds of value."""
    named = set(re.findall(r"--op (\S+)", report["selection"]))
    runs = [
        {**run, "parts": [_with_excused(part, run["findings"]) for part in run["parts"]] or _named_parts(run, named)}
        for run in report["runs"]
    ]
    runs = [{**run, "findings": [_with_breaks(each, run["scorecard"]) for each in run["findings"]]} for run in runs]
    return {**report, "runs": runs, "release": report["release"] or "0.1.0"}


def _with_breaks(finding: dict[str, Any], scorecard: list[dict[str, Any]]) -> dict[str, Any]:
    """Where a finding does not name the rules that it breaks, a machine's scorecard names the finding."""
    breaks = finding["breaks"] or [score["rule"] for score in scorecard if finding["id"] in score["findings"]]
    return {**finding, "breaks": breaks, "similar": [_with_breaks(each, scorecard) for each in finding["similar"]]}


def _with_excused(part: dict[str, Any], findings: list[dict[str, Any]]) -> dict[str, Any]:
    """Where the part does not say how many skipped cases are excused, a finding that got no answer excuses them all."""
    if "excused" in part or "skipped" not in part:
        return part

    def excuses(finding: dict[str, Any]) -> bool:
        if not finding["observed"].startswith(("crash:", "hang:", "reject:")) and finding["symptom"] != "hang":
            return False
        if finding["form"] in FORMS and FORMS[finding["form"]].is_statement:
            return (part["kind"], part["name"]) == ("form", finding["form"])
        operators = [finding["op"], *re.findall(r"\(([^\s:)]+)", finding["case"])]
        return part["kind"] != "operator" or part["name"] in operators

    is_excused = any(excuses(each) for finding in findings for each in (finding, *finding["similar"]))
    return {**part, "excused": part["skipped"] if is_excused else 0}


def _named_parts(run: dict[str, Any], named: set[str]) -> list[dict[str, Any]]:
    """What can be told of the parts of a run that lists none."""
    judged, lacks = run["operators"], run["lacks"]
    return [
        {"kind": "operator", "name": op, "named": True, "judged": judged.get(op, 0), "lacking": op in lacks}
        for op in sorted(named & {*lacks, *judged})
    ]
