"""JSON reports of release 0.1.0."""

import re
from typing import Any


def translated(report: dict[str, Any]) -> dict[str, Any]:
    """The report as it is written today. It has been checked to have the right keys and kinds of value."""
    named = set(re.findall(r"--op (\S+)", report["selection"]))
    runs = [{**run, "parts": run["parts"] or _named_parts(run, named)} for run in report["runs"]]
    return {**report, "runs": runs, "release": report["release"] or "0.1.0"}


def _named_parts(run: dict[str, Any], named: set[str]) -> list[dict[str, Any]]:
    """What can be told of the parts of a run that lists none."""
    judged, lacks = run["operators"], run["lacks"]
    return [
        {"kind": "operator", "name": op, "named": True, "judged": judged.get(op, 0), "lacking": op in lacks}
        for op in sorted(named & {*lacks, *judged})
    ]
