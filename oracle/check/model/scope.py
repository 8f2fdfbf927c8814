"""Which cases a check may make, and how many."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from msgspec import structs

from oracle.check.model.features import Support
from oracle.check.model.options import Options
from oracle.drive.manifests.manifest import Budget
from oracle.generate import odds
from oracle.generate.catalogue import ORDINARY, WITH_OPERATORS, WITH_TYPES, Catalogue, case_of, suits, topic_of
from oracle.generate.sampling import spread
from oracle.semantics.columns import fits_a_block
from oracle.semantics.operation import Operation
from oracle.spec import Spec
from oracle.values import Case, Form
from oracle.values.blocks import is_wide
from oracle.values.cases import applications, base_name, leaves, operators
from oracle.values.forms import SIMPLEST

_COMPILED = ("literals", "trees", "idioms", "composed", "powers")


@dataclass(eq=False, kw_only=True)
class Scope:
    """The selection and the budget of one subject's check.

    `offered` are the forms that the adapter has, and `forms` those of them that are wanted and not lacking.
    `ops` and `types` are the wanted ones, or None for all. No case is made of what `support` lacks.
    `nests` and `streams` say whether the adapter takes nested expressions, and blocks of any shape. One with a
    `stream_factor` takes the blocks of single operations in the simplest form, and if its `stream_takes_all` also
    those that arrays cannot compute. Each `variant` of a manifest gets other idioms, since many bugs show at every
    level of optimisation. One that only `interprets` has no form for code that never runs, but takes such operands.
    With a `topic`, it is one of the `topics` of a whole scope.
    """

    spec: Spec
    options: Options
    budget: Budget
    offered: Sequence[Form]
    forms: Sequence[Form]
    ops: frozenset[str] | None
    types: frozenset[str] | None
    support: Support
    nests: bool
    streams: bool
    stream_factor: int = 0
    stream_takes_all: bool = False
    takes_sheets: bool = False
    interprets: bool = False
    variant: str = ""
    topic: str | None = None
    _grids: dict[Form, list[Operation]] = field(default_factory=dict, init=False)
    _selections: dict[Form, list[Operation]] = field(default_factory=dict, init=False)
    _catalogues: dict[tuple[Spec, int | None], Catalogue] = field(default_factory=dict, init=False)

    @cached_property
    def topics(self) -> dict[str, "Scope"]:
        """The scopes that have units of their own, so that the table's `extensions` change no ordinary case."""
        spec = self.spec
        if spec.libraries.isdisjoint(spec.table.extensions):
            return {ORDINARY: self}
        had = {topic_of(spec, each) for each in self._catalogue(spec, None).operations}
        named = {WITH_TYPES for name in self.types or () if name not in spec.own_types}
        named |= {WITH_OPERATORS for op in self.ops or () if self._is_extension(op)}
        found = {}
        for topic in filter(had.__contains__, (ORDINARY, WITH_OPERATORS, WITH_TYPES)):
            is_main = topic in (ORDINARY, *named) or had == {topic}
            budget = self.budget if topic == ORDINARY else self._budget_of_extension(is_main=is_main)
            # An implementation is surveyed for a form that is an extension only on the language's own types.
            forms = [form for form in self.forms if not (form.is_extension and topic == WITH_TYPES)]
            found[topic] = replace(
                self, topic=topic, budget=budget, forms=forms, takes_sheets=self.takes_sheets and not topic
            )
        return found or {ORDINARY: self}

    def _budget_of_extension(self, *, is_main: bool) -> Budget:
        """One that the user did not ask for in particular gets a share, and fewer signatures."""
        budget, share = self.budget, 1 if is_main else odds.EXTENSION_SHARE
        shared = {key: round(getattr(budget, key) * share) for key in _COMPILED}
        shared |= {key: math.ceil(getattr(budget, key) * share * odds.EXTENSION_ROWS) for key in ("grid", "random")}
        if not is_main:
            signatures = budget.signatures * odds.EXTENSION_SIGNATURES * min(self.options.effort, 1)
            shared |= {"hypothesis": 0, "signatures": max(round(signatures), 1)}
        return structs.replace(budget, **shared)

    def is_about(self, case: Case) -> bool:
        """Whether a nested case belongs to the topic. That of an extension can also make ordinary ones."""
        if self.topic == WITH_TYPES:
            targets = (word for node in applications(case.expression) for word in node.op.split(":")[1:])
            names = {*targets, *(leaf.type for leaf in leaves(case.expression))}
            return not names.isdisjoint(self.spec.types.keys() - self.spec.own_types.keys())
        return self.topic != WITH_OPERATORS or any(map(self._is_extension, operators(case.expression)))

    def _is_extension(self, op: str) -> bool:
        row = self.spec.operators.get(base_name(op))
        return row is not None and row.library in self.spec.table.extensions

    @cached_property
    def signatures(self) -> int:
        """How many operations there are without a selection, so that selecting does not change a grid."""
        lacking = Support().without(each for each in self.support.lacking if each.part[0] == "type").excludes_operation
        catalogue = Catalogue(self.spec, limit=self.budget.signatures, without=lacking, topic=self.topic)
        return len(catalogue.of_topic) or 1

    @property
    def exhaustive_forms(self) -> list[Form]:
        forms = self.forms if self.options.forms else self.forms[:1]
        return [form for form in forms if form.shares.grid] if self.options.exhaustive else []

    def grid_share(self, form: Form) -> float:
        """What the form gets of the budgets `grid` and `random`."""
        return self.budget.hot_share if form.is_profiled else form.shares.grid

    def bulk(self, form: Form) -> int:
        """By how much the budgets `grid` and `random` grow in that form, or 0 where its operands come in no blocks."""
        if self.streams:
            return 1
        return self.stream_factor if form is SIMPLEST else 0

    def has_blocks_of(self, operation: Operation, form: Form) -> bool:
        # A power without bounds outgrows the cells of a row.
        if not self.bulk(form) or (operation.row.computes == "pow" and operation.domain.bits is None):
            return False
        kinds = (*operation.operands, *operation.outputs)
        goes_by_rows = self.topic or any(map(is_wide, kinds))
        if self.streams and form is SIMPLEST and len(operation.outputs) == 1 and goes_by_rows:
            return True
        return self.stream_takes_all or fits_a_block(self.spec, case_of(operation, [0] * len(operation.operands), form))

    def catalogue(self, form: Form) -> Catalogue:
        """The selected operations of the language as it is inside that form."""
        return self._catalogue(self.spec.in_form(form.name), self.budget.signatures)

    def operations(self, form: Form) -> list[Operation]:
        """The operations that can be the outermost one of a case in that form."""
        return self._in_form(self.catalogue(form), form)

    def selected(self, form: Form) -> list[Operation]:
        """What `operations` gives without the budget's limit."""
        if form not in self._selections:
            self._selections[form] = self._in_form(self._catalogue(self.spec.in_form(form.name), None), form)
        return self._selections[form]

    def grid_operations(self, form: Form) -> list[Operation]:
        if form not in self._grids:
            operations = self._in_form(self._catalogue(self.spec, self.budget.signatures), form)
            share = form.shares.signatures * (odds.EXTENSION_SHARE if self.topic and form is not SIMPLEST else 1)
            kept = len(operations) if share == 1 else max(int(self.budget.signatures * share), 1)
            self._grids[form] = spread(operations, kept)
        return self._grids[form]

    def exhaustive_operations(self, form: Form) -> list[Operation]:
        """The operations on one or two operands of up to 8 bits, or 16 where the user picked the operators."""
        widest = 16 if self.options.ops else 8
        return [
            operation
            for operation in self._in_form(self._catalogue(self.spec, None), form)
            if len(operation.operands) <= 2 and all((kind.bits or math.inf) <= widest for kind in operation.operands)
        ]

    def _in_form(self, catalogue: Catalogue, form: Form) -> list[Operation]:
        refused = self.support.listed.uses.get(form.name, ())
        suited = (operation for operation in catalogue.of_topic if suits(catalogue.spec, operation, form))
        return [operation for operation in suited if base_name(operation.op) not in refused]

    def _catalogue(self, spec: Spec, limit: int | None) -> Catalogue:
        if (spec, limit) not in self._catalogues:
            without = self.support.excludes_operation
            self._catalogues[spec, limit] = Catalogue(spec, self.ops or None, limit, self.types, without, self.topic)
        return self._catalogues[spec, limit]
