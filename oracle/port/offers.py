"""The command that `equiv` offers where two sides differ."""

import shlex
from collections.abc import Mapping

from oracle.equivalence.functions import FunctionText
from oracle.equivalence.posing import USUAL_TYPE, Terms
from oracle.equivalence.results import Equivalence
from oracle.syntax.infix.grammar import Grammar
from oracle.values.text import assignments

_LONGEST_TEXT = 200


def port_command(languages: tuple[str, str], result: Equivalence, terms: Terms, settings: Mapping[str, str]) -> str:
    """The command that ports the left side to the right side's language, or nothing where none would."""
    left, rules = result.claim.left, result.claim.right.environment.spec.table.functions
    if result.verdict != "differs" or not (rules and rules.port):
        return ""
    ranges = {name: result.claim.ranges[name].name for name, _ in left.names}
    if isinstance(left, FunctionText):
        held = left.environment.types
        is_declared = not left.environment.spec.derived(Grammar).dynamic
        ranges = {
            name: kind
            for name, kind in ranges.items()
            if not is_declared or not result.claim.ranges[name].contains(held[name])
        }
    else:
        is_declared = False
    kinds = set(ranges.values())
    if not is_declared and len(kinds) < 2:
        types = ",".join(kinds - {USUAL_TYPE})
    else:
        types = ",".join(assignments(ranges))
    text = left.source if len(left.source) <= _LONGEST_TEXT and "\n" not in left.source else "TEXT"
    options = [("--type", types)] * bool(types) + [("--assume", each) for each in terms.assumptions]
    options += [("--define", each) for each in assignments(terms.defines)] + [
        ("--set", each) for each in assignments(settings)
    ]
    return shlex.join(
        ["intoracle", "port", languages[0], text, "--to", languages[1], *(word for pair in options for word in pair)]
    )
