"""The features that an implementation has or lacks, apart from the values of operands."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from oracle.drive.manifests.manifest import Lacks
from oracle.semantics.operation import Operation
from oracle.values import FORMS, Case, Leaf
from oracle.values.cases import applications, base_name, is_nested, leaves

NESTED = "nested expressions"
LITERALS = "literals"
_EXAMPLES = 3


class Feature(NamedTuple):
    """An operator on operand types, in a form. An empty field stands for any.

    One field alone is a whole form, operator or type. `op` may also be NESTED with a form, or LITERALS with a type.
    """

    form: str = ""
    op: str = ""
    types: tuple[str, ...] = ()

    @property
    def target(self) -> str:
        """The type that a conversion gives, or nothing."""
        return self.op.partition(":")[2]

    @property
    def wholes(self) -> list["Feature"]:
        """The whole operator, types and form that it needs."""
        operator = [Feature(op=base_name(self.op))] if self.op not in ("", NESTED, LITERALS) else []
        types = [Feature(types=(name,)) for name in dict.fromkeys([*self.types, self.target]) if name]
        return [*operator, *types, Feature(self.form)] if self.form else [*operator, *types]

    @property
    def implied(self) -> set["Feature"]:
        """All that it needs. Not every combination of types is tried in every form, so those two are kept apart."""
        in_form = [Feature(self.form, base_name(self.op))] if self.form else []
        on_types = [Feature("", self.op, self.types)] if self.types else []
        return {*self.wholes, *in_form, *on_types}

    @property
    def part(self) -> tuple[str, str]:
        """The kind and the name under which a report lists it. What is no whole is among an operator's `uses`."""
        if not self.op:
            return ("form", self.form) if self.form else ("type", self.types[0])
        return "uses" if self.form or self.types else "operator", base_name(self.op)

    @property
    def where(self) -> str:
        """Its form or its types, in words that follow an operator's name."""
        if not self.types:
            return f"in the {self.form} form"
        return f"on {' and '.join(self.types)}" + (f" to {self.target}" if self.target else "")

    def __str__(self) -> str:
        kind, name = self.part
        return f"{name} {self.where}" if kind == "uses" else named(kind, name)


def named(kind: str, name: str) -> str:
    """A part of a report, in words."""
    return {"type": f"type {name}", "form": f"the {name} form"}.get(kind, name)


def signature_of(case: Case) -> Feature:
    """The case's form, operator and types. All nested expressions and statements of a form have one signature."""
    op, args = case.expression
    types = tuple([arg.type for arg in args if isinstance(arg, Leaf)])
    is_single = len(types) == len(args) and not FORMS[case.form].is_statement
    return Feature(case.form, op, types) if is_single else Feature(case.form, NESTED)


def typed(operation: Operation) -> Feature:
    """The operator on its operand types, in any form."""
    return Feature("", operation.op, tuple(kind.name for kind in operation.operands))


def implied_by(features: Iterable[Feature]) -> frozenset[Feature]:
    return frozenset().union(*(feature.implied for feature in features))


class Omission(NamedTuple):
    """Lacking `features` as one item of a report: a whole operator, type or form, or some `uses` of an operator."""

    kind: str
    name: str
    features: list[Feature]

    def __str__(self) -> str:
        if self.kind != "uses":
            return named(self.kind, self.name)
        places = [feature.where for feature in self.features]
        more = [f"and {len(places) - _EXAMPLES} more"] if len(places) > _EXAMPLES else []
        return f"{self.name} {', '.join([*places[:_EXAMPLES], *more])}"


@dataclass(frozen=True)
class Support:
    """The features that an implementation is known to have, and those that it is known to lack."""

    present: frozenset[Feature] = frozenset()
    lacking: frozenset[Feature] = frozenset()

    def without(self, features: Iterable[Feature]) -> "Support":
        """The same, with those features lacking too."""
        return Support(self.present, self.lacking.union(features))

    def excludes(self, feature: Feature) -> bool:
        """Whether the feature needs one that is lacking."""
        return bool(self.lacking) and not self.lacking.isdisjoint(feature.implied)

    def excludes_operation(self, operation: Operation, form: str = "") -> bool:
        """Whether the operation needs a lacking feature, in that form or else in every form."""
        kinds, types = (*operation.operands, *operation.outputs), self.listed.types
        return self._excludes_operator(operation.op, form) or any(kind.name in types for kind in kinds)

    def excludes_case(self, case: Case) -> bool:
        """Whether the case needs a lacking feature."""
        lacks, of_parts = self.listed, FORMS[case.form].of_parts.name
        # A full compiler lacks at most some forms, so its millions of cases need no look inside.
        if not (lacks.operators or lacks.types or lacks.literals or lacks.uses):
            return case.form in lacks.forms or (of_parts in lacks.forms and is_nested(case.expression))
        outermost, *inner = applications(case.expression)
        return (
            self._excludes_operator(outermost.op, case.form)
            or any(self._excludes_operator(node.op, of_parts) for node in inner)
            or any(
                each.type in lacks.types or (not each.name and each.type in lacks.literals)
                for each in leaves(outermost)
            )
        )

    def omissions(self, among: Collection[Feature] | None = None) -> list[Omission]:
        """What is lacking, or the part of it that is `among` those features, in as few items as possible."""
        found = defaultdict(list)
        for feature in sorted(self.lacking if among is None else self.lacking.intersection(among)):
            for each in [whole for whole in feature.wholes if whole in self.lacking] or [feature]:
                found[each.part].append(feature)
        return [Omission(*part, features) for part, features in sorted(found.items())]

    @cached_property
    def listed(self) -> Lacks:
        """The lacking features as a manifest lists them, and as templates see them."""
        features = sorted(self.lacking)
        uses = [each for each in features if each.form and each.op]
        return Lacks(
            operators=tuple(each.op for each in features if each.part[0] == "operator"),
            types=tuple(each.types[0] for each in features if each.part[0] == "type"),
            literals=tuple(each.types[0] for each in features if each.op == LITERALS),
            forms=tuple(each.form for each in features if each.part[0] == "form"),
            uses={use.form: tuple(each.op for each in uses if each.form == use.form) for use in uses},
        )

    def _excludes_operator(self, op: str, form: str) -> bool:
        lacks, (name, _, target) = self.listed, op.partition(":")
        is_lacking_in_form = form in lacks.forms or name in lacks.uses.get(form, ())
        return is_lacking_in_form or name in lacks.operators or target in lacks.types


def support_shown_by(answered: Iterable[Feature], refused: Iterable[Feature]) -> Support:
    """A feature is present if some case that needs it was answered, and lacking if all such cases were refused."""
    present = implied_by(answered)
    return Support(present, implied_by(refused) - present)


def support_stated_by(lacks: Lacks) -> Support:
    """The features that a manifest's `lacks` lists."""
    return Support().without(
        [
            *(Feature(op=op) for op in lacks.operators),
            *(Feature(types=(name,)) for name in lacks.types),
            *(Feature("", LITERALS, (name,)) for name in lacks.literals),
            *map(Feature, lacks.forms),
            *(Feature(form, op) for form, ops in lacks.uses.items() for op in ops),
        ]
    )
