"""An outcome as `eval` and `repl` show it, and what other dialects and parameters would make of the same text."""

from collections.abc import Iterator
from contextlib import suppress

from oracle.errors import OracleError
from oracle.semantics.constants import UNTYPED
from oracle.spec import Spec, load_spec
from oracle.spec.parameters import is_choice
from oracle.syntax.infix.evaluation import OPTIONAL
from oracle.syntax.interpret import open_session
from oracle.syntax.literals import decimal
from oracle.syntax.postfix.tester import TEST_FAILED
from oracle.syntax.trace import Step, Trace
from oracle.values import Form, IntType, Outcome
from oracle.values.text import excerpt


def value_texts(spec: Spec, outcome: Outcome) -> list[str]:
    if outcome.text:
        return [outcome.text]
    kinds = [spec.types.get(name, UNTYPED) for name, _ in outcome.values]
    return [
        ("false", "true")[number] if kind.boolean else decimal(number)
        for kind, (_, number) in zip(kinds, outcome.values, strict=True)
    ]


def type_names(outcome: Outcome) -> list[str]:
    """The types of the values. An answer in words is an optional value, what a form shows, or the name of a type."""
    if not outcome.text:
        return [value.type.strip("()") for value in outcome.values]
    rule = outcome.rule
    return [rule.op if rule and (rule.op == OPTIONAL or rule.aspect == "form") else "type"]


def as_json(spec: Spec, outcome: Outcome, trace: Trace | None = None, *, steps: bool = False) -> dict[str, object]:
    more: dict[str, object] = {"part": part} if trace and (part := _part(trace, outcome)) else {}
    if trace and steps:
        more["steps"] = [{"source": trace.source(span), **as_json(spec, each)} for span, each in _ordered(trace)]
    return {
        "outcome": outcome.kind,
        "values": value_texts(spec, outcome),
        "types": type_names(outcome),
        "rule": str(outcome.rule or ""),
        **more,
    }


def _part(trace: Trace, outcome: Outcome) -> str:
    return "" if outcome.kind in ("value", "rejected") else trace.part()


def _ordered(trace: Trace) -> list[Step]:
    """The steps, inner parts first, wherever a compiler folded them. A part that took two steps shows its last."""
    return sorted({step.span: step for step in trace.steps}.values(), key=lambda step: (step.span[1], -step.span[0]))


def _step_lines(spec: Spec, trace: Trace) -> Iterator[str]:
    for span, outcome in _ordered(trace):
        rule = f": {outcome.rule.text}" if outcome.rule and outcome.rule.aspect != "exact" else ""
        yield f"  step  {trace.source(span)}  ->  {excerpt(headline(spec, outcome), 200)}{rule}"
    if trace.omitted:
        yield f"  step  and {trace.omitted:,} more"


def notable_steps(spec: Spec, trace: Trace) -> Iterator[str]:
    """The steps that a policy of the language decided, such as an overflow."""
    for span, outcome in _ordered(trace):
        if outcome.rule and outcome.rule.aspect != "exact":
            result = " ".join(value_texts(spec, outcome)) or outcome.kind
            yield f"{trace.source(span)}  ->  {excerpt(result, 200)}: {outcome.rule}"


def headline(spec: Spec, outcome: Outcome) -> str:
    """`-3 (int)`, or the kind of an outcome that is no value."""
    if outcome.kind != "value":
        return outcome.kind
    if not outcome.values:
        return outcome.text or ("failed" if outcome.rule == TEST_FAILED else "ok")
    types = dict.fromkeys(type_names(outcome))
    return f"{' '.join(value_texts(spec, outcome))} ({' '.join(types)})"


def bit_pattern(kind: IntType, number: int, *, hexadecimal: bool) -> str:
    """Every bit of the type, in two's complement. A number without a width gets a sign instead."""
    if kind.bits is None:
        return f"{number:#x}" if hexadecimal else f"{number:#_b}"
    pattern = kind.as_unsigned().wrap(number)
    if hexadecimal:
        return f"0x{pattern:0{-(-kind.bits // 4)}X}"
    return f"0b{pattern:0{kind.bits + (kind.bits - 1) // 4}_b}"


def describe(
    spec: Spec,
    outcome: Outcome,
    notes: list[str],
    *,
    hexadecimal: bool,
    bits: bool,
    trace: Trace | None = None,
    steps: bool = False,
) -> str:
    lines = [headline(spec, outcome)]
    for label, wanted in (("hex", hexadecimal), ("bits", bits)):
        if wanted and outcome.values:
            shown = (bit_pattern(spec.types[name], each, hexadecimal=label == "hex") for name, each in outcome.values)
            lines.append(f"  {label:<5} {' '.join(shown)}")
    if trace and steps:
        lines += _step_lines(spec, trace)
    if trace and (part := _part(trace, outcome)):
        lines.append(f"  part  {part}")
    return "\n".join([*lines, f"  rule  {outcome.rule}", *(f"  note  {note}" for note in notes)])


class Variants:
    """A session for each other dialect, and for each other choice of a parameter that was not set."""

    def __init__(self, reference: str, spec: Spec, form: Form | None = None) -> None:
        self._sessions = {label: open_session(other, form) for label, other in _other_specs(reference, spec)}

    def follow(self, text: str) -> None:
        """Runs a text that got no answer, since its first statements may still have defined something."""
        for session in self._sessions.values():
            with suppress(OracleError):
                session.run(text)

    def notes(self, text: str, outcome: Outcome) -> list[str]:
        """Runs the text in every variant, and names those that answer otherwise."""
        own = (outcome.kind, outcome.values, outcome.text)
        differing: dict[str, list[str]] = {}
        for label, session in self._sessions.items():
            try:
                other = session.run(text)
            except OracleError:
                differing.setdefault("no answer", []).append(label)
                continue
            if session.failures and outcome.rule != other.rule:
                differing.setdefault("a test fails", []).append(label)
            elif (other.kind, other.values, other.text) != own:
                differing.setdefault(excerpt(headline(session.spec, other), 200), []).append(label)
        return [f"with {' or '.join(labels)}: {answer}" for answer, labels in differing.items()]


def _other_specs(reference: str, spec: Spec) -> Iterator[tuple[str, Spec]]:
    language, _, dialect = reference.rpartition("@") if "@" in spec.name else (reference, "", "")
    for other in ("", *spec.table.dialects):
        if other != dialect:
            variant = load_spec(f"{language}@{other}" if other else language)
            choices = variant.table.parameters
            kept = {
                key: value for key, value in spec.settings.items() if key in choices and is_choice(choices[key], value)
            }
            yield variant.name, variant.with_settings(kept) if kept else variant
    for key, parameter in spec.table.parameters.items():
        for choice in () if key in spec.settings else parameter.choices:
            if choice != parameter.default:
                yield f"{key}={choice}", spec.with_settings({key: choice})
