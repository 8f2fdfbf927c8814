"""Running the `examples` of a table."""

from pathlib import Path

from oracle.errors import OracleError
from oracle.spec import load_spec
from oracle.spec.model import Example
from oracle.syntax.explain import headline, type_names, value_texts
from oracle.syntax.interpret import evaluate_text


def failed_examples(reference: str | Path) -> list[str]:
    """One message for each example that its table does not bear out. `reference` is a name or path, without dialect."""
    faults = ((example, _fault(str(reference), example)) for example in load_spec(reference).table.examples)
    return [f"{example.expression}: {fault}" for example, fault in faults if fault]


def _fault(reference: str, example: Example) -> str:
    if example.outcome == "value" and not example.value and not example.type:
        return "the example states no value, type or outcome"
    try:
        spec = load_spec(f"{reference}@{example.dialect}" if example.dialect else reference, example.set)
    except OracleError as error:
        return str(error)
    try:
        outcome = evaluate_text(spec, example.expression)
    except OracleError as error:
        return "" if example.optional else str(error)
    if example.optional and outcome.kind == "rejected":
        return ""
    types = [spec.table.aliases.get(name, name) for name in example.type.split()]
    if (
        outcome.kind == example.outcome
        and example.value.split() in ([], value_texts(spec, outcome))
        and types in ([], type_names(outcome), list(set(type_names(outcome))))
    ):
        return ""
    wanted = f"{example.value} {example.type and f'({example.type})'}".strip() or example.outcome
    return f"expected {wanted}, got {headline(spec, outcome)}"
