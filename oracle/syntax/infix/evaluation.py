"""The value of a parsed expression: variables, the order of evaluation, and the types that literals take."""

from oracle.semantics import expected
from oracle.semantics.evaluate import assign, evaluate, static_type
from oracle.semantics.exact import TooLargeError
from oracle.spec.vocabulary import LAZY
from oracle.syntax.infix.grammar import Grammar
from oracle.syntax.infix.nodes import size_of
from oracle.syntax.infix.operands import (
    choose,
    is_fitting,
    require_assignable,
    require_single_minus,
    retyped,
    settled,
    with_narrowed_arm,
)
from oracle.syntax.infix.state import Evaluated, RunState, Slot, or_zero
from oracle.syntax.infix.tree import (
    AimedCall,
    Assignment,
    Call,
    Chain,
    Comma,
    Constant,
    Hidden,
    MultipleResults,
    Node,
    OptionalValue,
    Parens,
    SizeOf,
    Untyped,
    Variable,
)
from oracle.syntax.literals import decimal
from oracle.syntax.tokens import ReadError, RejectionError, Span
from oracle.syntax.trace import Trace
from oracle.syntax.write import fill
from oracle.values import Apply, Case, Leaf, Outcome, Rule, Value
from oracle.values.forms import STORED

OPTIONAL = "optional"


class Evaluation(RunState):
    """Evaluates one statement. It goes on after a trap, since a later operand may still be rejected or undefined."""

    def value(self, node: Node, live: bool) -> Evaluated:
        """What a node gives. If it is not `live`, it does not run and only gets its type."""
        # A long sum is too deep for recursion.
        outers = []
        while isinstance(node, Call | Comma):
            outers.append(node)
            node = node.args[0]
        result = self.simple(node, live)
        for outer in reversed(outers):
            if isinstance(outer, Call):
                result = self.call(outer, result, live)
            else:
                self.is_constant = False
                second = self.value(outer.args[1], live and result.number is not None)
                result = second._replace(literal=None).after(result.settled())
        return result

    def simple(self, node: Node, live: bool) -> Evaluated:
        match node:
            case Constant():
                return Evaluated(node.value.type, node.value.number if live else None, node.rule, node.literal)
            case Untyped():
                return settled(self.spec, node, live)
            case Hidden():
                return self.as_type(node.args[0], node.type, live)._replace(literal=None)
            case Variable():
                return self.read(node, live)
            case Assignment():
                return self.assignment(node, live)
            case AimedCall():
                return self.aimed_call(node, live)
            case Parens():
                inner = self.value(node.args[0], live)
                return inner if is_fitting(inner) else inner._replace(literal=None)
            case Chain():
                return self.chain(node, live)
            case OptionalValue() if node.asked != "whole":
                return self.optional(node, live)
            case SizeOf():
                name = Evaluation(self.spec, self.variables, Trace("")).value(node.args[0], False).type
                return self.simple(size_of(self.spec, node.at, node.size, name), live)
        what = {OptionalValue: "an optional value", MultipleResults: "a group of results"}.get(type(node), "a type")
        raise ReadError(node.at, f"{what} can only be shown, and cannot be an operand or be stored")

    def aimed_call(self, node: AimedCall, live: bool) -> Evaluated:
        args = [self.value(arg, live) for arg in node.args[:2]]
        if not node.aimed.stores:
            last = self.value(node.args[2], live)
            for arg in args:
                self.conflict(arg.writes & (last.reads | last.writes) | last.writes & arg.reads, node.span)
            result = self.apply(node.giving(last.type), node.at, node.span, args, []).after(last)
            return result._replace(number=None) if last.number is None else result
        target = self.target(node.args[2], node.at)
        name = self.slot(target).type
        result = self.apply(node.giving(name), node.at, node.span, args, [])
        if not live:
            return result
        # The steps show what the call gives, and not what it stores.
        apart = Evaluation(self.spec, self.variables, Trace(""))
        self.variables[target.name] = Slot(name, apart.apply(node.storing(name), node.at, node.span, args, []).number)
        return result.writing(target.name).settled()

    def chain(self, node: Chain, live: bool) -> Evaluated:
        left = result = self.value(node.args[0], live)
        for link, arg in zip(node.links, node.args[1:], strict=True):
            right = self.value(arg, live)
            compared = self.apply(link.ops, link.at, link.span, [left, right], [])
            result = compared if live or result is left else result
            left, live = right, live and bool(compared.number)
        return result

    def tried(self, node: OptionalValue, live: bool) -> tuple[Evaluated, str | None]:
        """The result of the operator, which has no number if it gave nothing. Its words, if it ran to its end."""
        call, earlier = node.args[0], self.failure
        result = self.value(call, live)
        if (
            self.failure
            and self.failure is not earlier
            and self.failure.kind == "trap"
            and self.trace.failed == call.span
        ):
            rule, self.failure, self.trace.failed = self.failure.rule, None, None
            # The row says what unwrapping does.
            result = result._replace(
                rule=rule and rule._replace(text=f"{rule.text.removesuffix('traps')}gives no value")
            )
        elif result.number is None:
            return result, None
        words = fill(node.optional.words[result.number is not None], value=decimal(or_zero(result.number)))
        result = result._replace(rule=result.rule and result.rule._replace(op=OPTIONAL))
        self.trace.add(call.span, Outcome("value", (), result.rule, words))
        return result, words

    def optional(self, node: OptionalValue, live: bool) -> Evaluated:
        if node.asked == "unwrap":
            return self.value(node.args[0], live)
        (tried, words), truth = self.tried(node, live), self.spec.truth_type
        if node.args[1:]:
            other = self.as_type(node.args[1], tried.type, live)
            result = Evaluated(
                tried.type, other.number if None in (tried.number, other.number) else tried.number, tried.rule
            )
        else:
            holds = (tried.number is None) == (node.asked == "missing")
            result = Evaluated(truth.name, truth.wrap(self.spec.table.truth.value) if holds else 0, tried.rule)
        result = result if words else result._replace(number=None)
        self.record(node.span, result)
        return result

    def call(self, node: Call, first: Evaluated, live: bool, wanted: str = "") -> Evaluated:
        row = self.spec.operator(node.ops[0])
        if not live and node.ops[0] in self.syntax.never_skipped:
            raise ReadError(node.at, f"'{row.spelling}' may fail even in an operand that is not needed")
        is_unordered = node.ops[0] in self.syntax.unordered
        is_lazy = row.computes in LAZY and not is_unordered
        require_single_minus(self.spec, node, first)
        args, skipped = [first.settled() if row.computes in LAZY else first], []
        self.conditions += row.computes in LAZY
        condition = self.condition(node, first)
        for at, arg in enumerate(node.args[1:], 1):
            runs = not is_lazy or (condition is not None and _runs(row.computes, at, condition))
            args.append(self.as_type(arg, wanted, live and runs) if wanted else self.value(arg, live and runs))
            skipped += [] if runs else [at]
        self.conditions -= row.computes in LAZY
        if not is_lazy and node.args[-1].at < node.args[0].at and any(arg.writes for arg in args):
            raise ReadError(node.at, "the table reads these operands in the other order, so neither may assign")
        has_trapped = self.failure and self.failure.kind == "trap"
        if is_unordered and live and has_trapped and any(arg.number is None for arg in args):
            cause = f"either operand of '{row.spelling}' may run or not, and one traps"
            self.fail(Outcome("undefined", rule=Rule(node.ops[0], "operands", cause, self.syntax.source)), node.span)
        if node.operand_type and first.type != node.operand_type:
            raise RejectionError(node.at, f"the operand has type {first.type}, not {node.operand_type}")
        result = self.apply(node.ops, node.at, node.span, with_narrowed_arm(self.spec, node, args), skipped)
        is_continued = isinstance(node.args[0], Call) and node.args[0].is_partial
        if is_continued and result.type != first.type and any(self.spec.operator(op).width for op in node.ops):
            raise ReadError(node.at, "a later operand widens the earlier ones; write the widest one first")
        if not row.assigns:
            return result
        target = self.target(node.args[0], node.at)
        if first.number is not None:
            step = Apply(choose(self.spec, node.at, node.ops, args)[0], (Leaf(first.type, first.number, "a"),))
            stored = self.result(node.at, node.span, expected(self.spec, Case(step, STORED.name)), first.type)
            self.variables[target.name] = Slot(stored.type, stored.number)
        return result.writing(target.name) if live else result

    def condition(self, node: Call, first: Evaluated) -> int | None:
        """A number that is 0 only where the first operand counts as false. None if that has no value."""
        if first.number is None or self.spec.types[first.type].boolean:
            return first.number
        return 1 if any(self.spec.operator(op).numbers_are_true for op in node.ops) else first.number

    def apply(self, ops: tuple[str, ...], at: int, span: Span, args: list[Evaluated], skipped: list[int]) -> Evaluated:
        op, args = choose(self.spec, at, ops, args)
        row = self.spec.operator(op)
        if row.takes and self.spec.table.arguments != "same":
            args = [self.convert(at, span, arg, name) for arg, name in zip(args, row.takes, strict=True)]
        expression = Apply(op, tuple(arg.leaf() for arg in args))
        self.is_constant &= not row.library
        if self.spec.function(op).results > 1:
            raise ReadError(at, f"'{row.spelling}' has several results, which only a postfix notation can hold")
        if row.computes not in LAZY:
            for left in args:
                for right in args:
                    self.conflict(frozenset() if left is right else left.writes & (right.reads | right.writes), span)
        if row.result == "irregular":
            self.caveat = f"; the type that '{row.spelling}' gives is not promised, nor is what depends on it"
        ran = [arg for place, arg in enumerate(args) if place not in skipped]
        result = Evaluated(static_type(self.spec, expression), None)
        if all(arg.number is not None for arg in ran):
            try:
                result = self.result(at, span, evaluate(self.spec, expression), result.type)
            except TooLargeError as error:
                raise ReadError(at, str(error)) from None
            self.record(span, result)
        elif row.result == "unmodelled" and self.spec.table.assignment == "cast" and not self.failure:
            raise ReadError(at, f"'{row.spelling}' does not run here, but its type is no integer, and may spread")
        return result.after(*ran)

    def as_type(self, node: Node, name: str, live: bool, span: Span = (0, 0)) -> Evaluated:
        """The value of a node in a place that expects a type. The `span` is that of the place."""
        if isinstance(node, Call) and node.ops[0] in self.syntax.passes_type:
            selects = self.spec.function(node.ops[0]).family == "select"
            first = self.value(node.args[0], live) if selects else self.as_type(node.args[0], name, live)
            return self.convert(node.at, span, self.call(node, first, live, name), name)
        result = self.value(node, live)
        require_assignable(self.spec, node, result.type, name)
        return self.convert(node.at, span, result, name)

    def convert(self, at: int, span: Span, result: Evaluated, name: str) -> Evaluated:
        have, want = self.spec.types[result.type], self.spec.types[name]
        if have == want:
            return result
        if result.literal and result.literal.typing.adapts != "never" and not want.boolean:
            return retyped(self.spec, result, name)
        if self.syntax.widens and have.boolean == want.boolean and want.contains(have):
            return result._replace(type=name, literal=None)
        stored = assign(self.spec, Outcome("value", (Value(result.type, or_zero(result.number)),), result.rule), name)
        converted = self.result(at, span, stored, name).after(result)
        return converted._replace(number=None) if result.number is None else converted

    def assignment(self, node: Assignment, live: bool) -> Evaluated:
        target = self.target(node.args[0], node.at)
        name = "" if self.spec.derived(Grammar).dynamic else self.slot(target).type
        name = "" if self.spec.table.assignment == "replaces" else name
        if node.ops:
            old, change = self.read(target, live), self.value(node.args[1], live)
            narrows = self.spec.table.assignment == "cast" or self.spec.function(node.ops[0]).family == "shift"
            if change.literal and change.literal.typing.adapts != "never" and not narrows:
                change = self.convert(node.at, node.span, change, old.type)
            result = self.apply(node.ops, node.at, node.span, [old, change], [])
            result = self.convert(node.at, node.span, result, name) if name else result
        else:
            result = self.as_type(node.args[1], name, live, node.span) if name else self.value(node.args[1], live)
        result = result._replace(literal=None)
        if not live:
            return result
        self.conflict(result.unsettled & {target.name}, node.span)
        self.record(node.span, result)
        self.variables[target.name] = Slot(result.type, result.number)
        return result.writing(target.name)


def _runs(function: str, place: int, condition: int) -> bool:
    return bool(condition) == (place == 1 if function == "cond" else function == "land")
