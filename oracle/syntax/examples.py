"""Running the `examples` of a table."""

from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import NamedTuple

from oracle.errors import OracleError
from oracle.spec import Spec, load_spec
from oracle.spec.model import Example
from oracle.syntax.explain import headline, type_names, value_texts
from oracle.syntax.interpret import evaluate_text


class TriedExample(NamedTuple):
    """An example and how it came out. `fault` is empty if it holds, and None if it is optional and left out."""

    example: Example
    fault: str | None

    def __str__(self) -> str:
        return f"{self.example.expression}: {self.fault}"


def tried_examples(reference: str | Path) -> list[TriedExample]:
    """Runs each example of the table with that name or path, which has no dialect."""
    load = cache(
        lambda dialect, *settings: load_spec(f"{reference}@{dialect}" if dialect else reference, dict(settings))
    )
    return [TriedExample(example, _fault(load, example)) for example in load("").table.examples]


def failed_examples(reference: str | Path) -> list[str]:
    """One message for each example that its table does not bear out."""
    return [str(trial) for trial in tried_examples(reference) if trial.fault]


def _fault(load: Callable[..., Spec], example: Example) -> str | None:
    if example.outcome == "value" and not example.value and not example.type:
        return "the example states no value, type or outcome"
    try:
        spec = load(example.dialect, *example.set.items())
    except OracleError as error:
        return str(error)
    try:
        outcome = evaluate_text(spec, example.expression)
    except OracleError as error:
        return None if example.optional else str(error)
    if example.optional and outcome.kind == "rejected" != example.outcome:
        return None
    types = [spec.table.aliases.get(name, name) for name in example.type.split()]
    if (
        outcome.kind == example.outcome
        and example.value.split() in ([], " ".join(value_texts(spec, outcome)).split())
        and types in ([], type_names(outcome), list(set(type_names(outcome))))
    ):
        return ""
    wanted = f"{example.value} {example.type and f'({example.type})'}".strip() or example.outcome
    return f"expected {wanted}, got {headline(spec, outcome)}"
