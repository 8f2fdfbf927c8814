"""Built-ins whose results are right alone and go wrong in several kinds of use, each of which would get a cause."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import product
from typing import NamedTuple

from oracle.check.explain.experimenter import Experimenter
from oracle.check.explain.relation import Causes
from oracle.check.kinds.expressions.rewrites import FRESH, as_leaf, everywhere, tidy
from oracle.check.model.failures import Failure
from oracle.generate.grammar import USUAL_FUNCTIONS
from oracle.generate.sampling import spread
from oracle.semantics.evaluate import static_type
from oracle.spec import Spec
from oracle.values import FORMS, Apply, Case, Leaf
from oracle.values.cases import base_name, operations
from oracle.values.constructs import COUNTED, LOOP
from oracle.values.forms import SIMPLEST

_MOST_FUNCTIONS, _CALLS_A_FUNCTION = 6, 8
_SIGNATURES_AN_OPERATOR = 2
_OTHER_OPERANDS = (1, 3)
# A bug of one operator may show on the result of any built-in, since an optimiser knows the range of that.
_FEWEST_USES = 2


class SpoiltResult(NamedTuple):
    """The `operators` of one function, and the families of those that fail on their results."""

    operators: tuple[str, ...]
    uses: tuple[str, ...]
    failures: list[Failure]


def spoilt_results(experimenter: Experimenter, failures: Iterable[Failure], settled: Causes) -> Iterator[SpoiltResult]:
    """Of failures that are cut down, the simplest first. One with several built-ins may be under each."""
    spec = experimenter.spec
    calls: dict[str, dict[Apply, list[Failure]]] = defaultdict(lambda: defaultdict(list))
    for failure in filter(_has_plain_parts, failures):
        for node in _inner_built_ins(spec, failure.case.expression):
            calls[spec.operator(node.op).computes][node].append(failure)
    # A lone failure is told better by its own pattern.
    suspects = [each for each in calls.values() if sum(map(len, each.values())) > 1]
    suspects = sorted(suspects, key=len, reverse=True)[:_MOST_FUNCTIONS]
    for nodes in suspects:
        tries = [case for node in spread(list(nodes), _CALLS_A_FUNCTION) for case in _uses(experimenter, node)]
        met = [each.case for node, its in nodes.items() for each in its if _is_used_at_once(spec, each.case, node)]
        uses = _failing_uses(experimenter, [*experimenter.share(tries, len(suspects)), *met], settled)
        if len(uses) >= _FEWEST_USES:
            ops = {base_name(node.op) for node in nodes}
            its = list(dict.fromkeys(failure for each in nodes.values() for failure in each))
            yield SpoiltResult(tuple(op for op in spec.operators if op in ops), uses, its)


def _inner_built_ins(spec: Spec, root: Apply) -> list[Apply]:
    inner = (node for node in operations(root) if node is not root)
    return [node for node in inner if spec.operator(node.op).computes not in USUAL_FUNCTIONS]


def _has_plain_parts(failure: Failure) -> bool:
    """Whether it ran, and each of its parts has one value."""
    form = FORMS[failure.case.form]
    return failure.observed.kind != "rejected" and not form.recipe and form.construct not in (LOOP, COUNTED)


def _uses(experimenter: Experimenter, node: Apply) -> Iterator[Case]:
    """The node as each operand of each usual operator, beside literals and beside variables."""
    spec = experimenter.spec
    own = static_type(spec, node) if as_leaf(spec, node) else ""
    for op, every in experimenter.operations(SIMPLEST.name).items():
        if spec.operator(op).computes not in USUAL_FUNCTIONS or spec.has_target(op) or spec.operator(op).assigns:
            continue
        for at in range(spec.arity(op)):
            fitting = spread([each for each in every if each.operands[at].name == own], _SIGNATURES_AN_OPERATOR)
            for operation, number, name in product(fitting, _OTHER_OPERANDS, ("", FRESH)):
                others = [Leaf(kind.name, kind.clamp(number), name) for kind in operation.operands]
                case = tidy(Apply(op, (*others[:at], node, *others[at + 1 :])), SIMPLEST)
                if case and experimenter.question(case):
                    yield case


def _is_used_at_once(spec: Spec, case: Case, node: Apply) -> bool:
    """Whether nothing but conversions stands between the node and the outermost operator, in an expression."""
    above = (each for each in operations(case.expression)[1:] if each != node and node in operations(each))
    return not FORMS[case.form].is_statement and all(spec.has_target(each.op) for each in above)


def _failing_uses(experimenter: Experimenter, tries: list[Case], settled: Causes) -> tuple[str, ...]:
    """The families of the outermost operators that fail on a node, and pass on its value."""
    spec, answers = experimenter.spec, experimenter.ask(tries)
    failing = [case for case in tries if (failure := answers.get(case)) and not settled.of(failure)]
    controls = {case: _with_values(spec, case) for case in failing}
    passes = experimenter.ask(filter(None, controls.values()))
    ops = (case.expression.op for case, other in controls.items() if other and passes.get(other, True) is None)
    # Those only pass on or test what another family made.
    return tuple(sorted({spec.function(op).family for op in ops} - {"conversion", "logical", "select"}))


def _with_values(spec: Spec, case: Case) -> Case | None:
    """The case with the value of each inner built-in in its place."""
    root = case.expression
    for node in _inner_built_ins(spec, case.expression):
        if leaf := as_leaf(spec, node):
            root = everywhere(root, node, leaf)
    return tidy(root, FORMS[case.form])
