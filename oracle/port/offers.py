"""The command that `equiv` offers where two sides differ."""

import shlex
from collections.abc import Mapping

from oracle.equivalence.claims import Claim
from oracle.equivalence.functions import FunctionText
from oracle.equivalence.posing import USUAL_TYPE, Terms
from oracle.equivalence.results import Equivalence
from oracle.syntax.infix.grammar import Grammar
from oracle.values.text import assignments

_LONGEST_TEXT = 200


def port_command(languages: tuple[str, str], result: Equivalence, terms: Terms, settings: Mapping[str, str]) -> str:
    """The command that ports the left side to the right side's language, or nothing where none would."""
    left, rules = result.claim.left, result.claim.right.environment.spec.table.functions
    if result.verdict != "differs" or not (rules and rules.port) or len(left.readings) > 1:
        return ""
    text = left.source if len(left.source) <= _LONGEST_TEXT and "\n" not in left.source else "TEXT"
    options = [
        *(("--type", each) for each in filter(None, [_types(result.claim)])),
        *(("--assume", each) for each in terms.assumptions),
        *(
            ("--undefine", name) if body is None else ("--define", f"{name}={body}")
            for name, body in terms.defines.items()
        ),
        *(("--set", each) for each in assignments(settings)),
    ]
    words = (word for pair in options for word in pair)
    return shlex.join(["intoracle", "port", languages[0], text, "--to", languages[1], *words])


def _types(claim: Claim) -> str:
    """What `--type` must say for the left side alone to have the claim's ranges."""
    left, environment = claim.left, claim.left.environment
    ranges = {name: claim.ranges[name] for name, _ in left.names}
    if isinstance(left, FunctionText) and not environment.spec.derived(Grammar).dynamic:
        return ",".join(
            f"{name}={kind.name}" for name, kind in ranges.items() if not kind.contains(environment.types[name])
        )
    if len(names := {kind.name for kind in ranges.values()}) < 2:
        return "".join(names - {USUAL_TYPE})
    return ",".join(f"{name}={kind.name}" for name, kind in ranges.items())
