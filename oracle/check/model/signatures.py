"""What an implementation answers or lacks, apart from the values of operands."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from typing import Literal, NamedTuple

from oracle.semantics.operation import Operation
from oracle.values import FORMS, Case, Leaf
from oracle.values.cases import base_name

NESTED = "nested expressions"
Kind = Literal["operator", "type", "form", "uses"]
_EXAMPLES = 3


class Signature(NamedTuple):
    """An operator on operand types, in a form. An empty `form` or `types` stands for any."""

    form: str
    op: str
    types: tuple[str, ...] = ()

    @property
    def target(self) -> str:
        """The type that a conversion gives, or nothing."""
        return self.op.partition(":")[2]

    @property
    def halves(self) -> list["Signature"]:
        """Not every combination of types is tried in every form, so the two are recorded apart."""
        in_form = Signature(self.form, base_name(self.op))
        return [in_form, Signature("", self.op, self.types)] if self.types else [in_form]

    def __str__(self) -> str:
        if not self.types:
            return f"in the {self.form} form"
        return f"on {' and '.join(self.types)}" + (f" to {self.target}" if self.target else "")


def signature_of(case: Case) -> Signature:
    """All nested expressions and statements of a form have one signature."""
    op, args = case.expression
    types = tuple([arg.type for arg in args if isinstance(arg, Leaf)])
    is_single = len(types) == len(args) and not FORMS[case.form].is_statement
    return Signature(case.form, op, types) if is_single else Signature(case.form, NESTED)


def typed(operation: Operation, form: str = "") -> Signature:
    return Signature(form, operation.op, tuple(kind.name for kind in operation.operands))


class Lack(NamedTuple):
    """A whole operator, type or form, or else some `uses` of the operator `name`."""

    kind: Kind
    name: str
    signatures: list[Signature]

    def __str__(self) -> str:
        if self.kind != "uses":
            return named(self.kind, self.name)
        more = len(self.signatures) - _EXAMPLES
        return f"{self.name} {', '.join(map(str, self.signatures[:_EXAMPLES]))}" + f", and {more} more" * (more > 0)


def named(kind: str, name: str) -> str:
    return {"type": f"type {name}", "form": f"the {name} form"}.get(kind, name)


class Abilities(NamedTuple):
    """Halves of signatures: those of which some case was answered, and those of which every case was declined.

    `surveyed` are operators, types and forms that it is known to have, even if none was selected.
    """

    answered: frozenset[Signature] = frozenset()
    declined: frozenset[Signature] = frozenset()
    surveyed: frozenset[tuple[Kind, str]] = frozenset()

    def lacks(self, among: Collection[Signature] | None = None) -> list[Lack]:
        """What was declined, or the part of it that is `among` those, in as few words as possible."""
        present = {whole for signature in self.answered for whole in _wholes(signature)} | self.surveyed
        found: dict[tuple[Kind, str], list[Signature]] = defaultdict(list)
        for signature in sorted(self.declined if among is None else self.declined.intersection(among)):
            absent = [whole for whole in _wholes(signature) if whole not in present]
            for whole in absent or [("uses", base_name(signature.op))]:
                found[whole].append(signature)
        return [Lack(kind, name, signatures) for (kind, name), signatures in sorted(found.items())]


def abilities_of(answered: Iterable[Signature], declined: Iterable[Signature]) -> Abilities:
    had = frozenset(half for signature in answered for half in signature.halves)
    return Abilities(had, frozenset(half for signature in declined for half in signature.halves) - had)


def _wholes(signature: Signature) -> list[tuple[Kind, str]]:
    op, target = base_name(signature.op), signature.target
    wholes: list[tuple[Kind, str]] = [("operator", op)] if op != NESTED else []
    wholes += [("type", name) for name in dict.fromkeys([*signature.types, target]) if name]
    return [*wholes, ("form", signature.form)] if signature.form else wholes
