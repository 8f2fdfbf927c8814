"""Running a routine on terms. Branches are joined again by a choice, so their number does not multiply the work."""

import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from oracle.prove.policies import translate
from oracle.prove.terms import Term, bit, choice, known_in, negation, term_of, value_of
from oracle.semantics.statements.running import MOST_TURNS, Program
from oracle.spec.vocabulary import LAZY
from oracle.values import Apply, Expression, Leaf, Outcome
from oracle.values.cases import base_name
from oracle.values.constructs import CALL, ELEMENT, READ, TRAPS
from oracle.values.statements import Assign, Block, Declare, Discard, Function, If, Jump, Return, While, name_in

MOST_OPEN_TURNS = 300
"""The most turns of a loop whose end depends on the variables."""
ENDLESS = "endless"
"""In the place of an outcome's kind: a loop that may go on after the turns that were followed."""

Search = Callable[[Term], tuple[bool, Mapping[str, int] | None]]
"""Whether the solver could decide if a test can hold, and an input at which it does."""


class Halt(NamedTuple):
    """Where the `test` holds and no `earlier` halt does, the run ends at that `part` without a value."""

    test: Term
    earlier: Term
    kind: str
    aspect: str
    part: object


class Visit(NamedTuple):
    """An expression had that value, of these operands, where the test held."""

    test: Term
    value: Term
    operands: Sequence[Term]


@dataclass
class Unrolled:
    """The `result` where no halt holds. `visits` are by the `id` of each expression, and `reached` has statements'."""

    result: Term
    halts: list[Halt] = field(default_factory=list)
    visits: dict[int, list[Visit]] = field(default_factory=dict)
    reached: set[int] = field(default_factory=set)


class _State(NamedTuple):
    """Where control is here, and for each variable its value and where it has one."""

    live: Term
    variables: Mapping[str, tuple[Term, Term]]


_NOWHERE = _State(term_of(0), {})
_ALWAYS = term_of(1)
_RESULT = "="


def unrolled(
    program: Program, operands: Sequence[Term], search: Search, inputs: Sequence[Mapping[str, int]], deadline: float
) -> Unrolled:
    """The routine as terms. `inputs` are some that may keep its loops going. Raises TimeoutError at the deadline."""
    run = _Run(program, search, inputs, deadline)
    run.found.result = run.call(program.routine.function, operands)
    return run.found


def _joined(test: Term, first: _State, second: _State, live: Term) -> _State:
    """The first state where the test holds, and the second elsewhere."""
    if not first.live.high or not second.live.high:
        return first if first.live.high else second
    variables = {}
    for name in {**first.variables, **second.variables}:
        one, other = first.variables.get(name), second.variables.get(name)
        if one and other:
            variables[name] = choice(test, one[0], other[0]), choice(test, one[1], other[1])
        elif only := one or other:
            variables[name] = only[0], only[1] & (test if one else negation(test))
    return _State(live, variables)


def _either(states: Sequence[_State]) -> _State:
    """One state for several, of which at most one is live."""
    found = _NOWHERE
    for state in reversed(states):
        found = _joined(state.live, state, found, state.live | found.live)
    return found


def _lookup(table: Sequence[int], index: Term, at: int) -> Term:
    """The element, by the bits of the index from that one down."""
    if len(set(table)) == 1:
        return term_of(table[0])
    low, high = table[: 1 << at], table[1 << at :]
    lower = _lookup(low, index, at - 1)
    return choice(bit(index, at), _lookup(high, index, at - 1), lower) if high else lower


class _Run:
    def __init__(self, program: Program, search: Search, inputs: Sequence[Mapping[str, int]], deadline: float) -> None:
        self.found = Unrolled(term_of(0))
        self._program, self._search, self._deadline = program, search, deadline
        self._inputs = [(each, dict[int, tuple[Term, int]]()) for each in inputs]
        # Tests inside a function are kept apart from those that lead to its call, so that all calls give one term.
        self._called = _ALWAYS
        self._state = _NOWHERE
        self._jumps: dict[str, list[_State]] = {}
        self._halted, self._turns = term_of(0), 0

    def call(self, function: Function, operands: Sequence[Term]) -> Term:
        outer = self._called, self._state, self._jumps
        self._called = self._called & self._state.live if self._jumps else _ALWAYS
        self._state = _State(
            _ALWAYS, {each.name: (term, _ALWAYS) for each, term in zip(function.parameters, operands, strict=True)}
        )
        self._jumps = {"value": [], "return": []}
        self._block(function.body)
        if function.type:
            self._state = _either([*self._jumps["return"], self._state])
            self._halt(_ALWAYS, self._program.no_result, function)
        result = _either(self._jumps["value"]).variables.get(_RESULT, (term_of(0),))[0]
        self._called, self._state, self._jumps = outer
        return result

    def _halt(self, test: Term, outcome: Outcome | str, part: object, aspect: str = "") -> None:
        if (test := self._called & self._state.live & test).high:
            self.found.halts.append(
                Halt(test, self._halted, outcome if isinstance(outcome, str) else outcome.kind, aspect, part)
            )
            self._halted |= test

    def _set(self, name: str, value: Term) -> None:
        self._state = self._state._replace(variables={**self._state.variables, name: (value, _ALWAYS)})

    def _block(self, block: Block) -> None:
        for statement in block:
            if not self._state.live.high:
                return
            if time.monotonic() > self._deadline:
                raise TimeoutError
            self.found.reached.add(id(statement))
            match statement:
                case Assign(target, value):
                    self._set(name_in(target), self._value(value))
                case Declare(variable, (value,)):
                    self._set(variable.name, self._value(value))
                case Declare(variable):
                    kept = {name: each for name, each in self._state.variables.items() if name != variable.name}
                    self._state = self._state._replace(variables=kept)
                case If(test, body, otherwise):
                    self._branch(self._value(test) != 0, body, otherwise)
                case While():
                    self._loop(statement)
                case Discard(value):
                    self._value(value)
                case Return(value):
                    self._jumps["value"].append(_State(self._state.live, {_RESULT: (self._value(value), _ALWAYS)}))
                    self._state = _NOWHERE
                case Jump("trap"):
                    self._halt(_ALWAYS, self._program.trap, statement)
                    self._state = _NOWHERE
                case Jump(kind):
                    self._jumps[kind].append(self._state)
                    self._state = _NOWHERE

    def _branch(self, test: Term, body: Block, otherwise: Block) -> None:
        before, ends, is_whole = self._state, list[_State](), True
        for holds, block in ((test, body), (negation(test), otherwise)):
            start = self._state = before._replace(live=before.live & holds)
            self._block(block)
            ends.append(self._state)
            is_whole &= self._state.live is start.live
        self._state = _joined(test, ends[0], ends[1], before.live if is_whole else ends[0].live | ends[1].live)

    def _loop(self, loop: While) -> None:
        outer, before, ended, open_turns = self._jumps, self._state.live, list[_State](), 0
        jumps = self._jumps = {**outer, "break": ended, "continue": []}
        leaving = len(self.found.halts), len(jumps["value"]), len(jumps["return"])
        last = before
        while self._state.live.high:
            test = self._value(loop.test) != 0
            ended.append(self._state._replace(live=self._state.live & negation(test)))
            self._state = self._state._replace(live=self._state.live & test)
            self._turns += 1
            if self._state.live is not last:
                last, open_turns = self._state.live, open_turns + 1
                if (goes_on := self._goes_on()) is False:
                    break
            else:
                goes_on = True
            if goes_on is None or open_turns > MOST_OPEN_TURNS or self._turns > MOST_TURNS:
                self._halt(
                    _ALWAYS,
                    ENDLESS,
                    loop.test,
                    str(max(open_turns - 1, 0)) if self._turns <= MOST_TURNS else str(MOST_TURNS),
                )
                break
            self._block(loop.body)
            self._state, jumps["continue"] = _either([*jumps["continue"], self._state]), []
            self._block(loop.step)
        self._jumps, self._state = outer, _either(ended)
        traps = any(isinstance(each.part, Jump) for each in self.found.halts[leaving[0] :])
        if self._state.live.high and not traps and leaving[1:] == (len(jumps["value"]), len(jumps["return"])):
            # Wherever nothing has halted, control that came in has come out.
            self._state = self._state._replace(live=before)

    def _here(self) -> Term:
        """The test that a run gets this far."""
        return self._called & self._state.live & negation(self._halted)

    def _goes_on(self) -> bool | None:
        """Whether some input gets here. None if the solver cannot tell quickly."""
        test = self._here()
        if not test.high:
            return False
        if any(value_of(test, numbers, known) for numbers, known in self._inputs):
            return True
        decided, numbers = self._search(test)
        if numbers is not None:
            self._inputs.insert(0, (numbers, {}))
        return numbers is not None if decided else None

    def _value(self, node: Expression) -> Term:
        if isinstance(node, Leaf):
            return term_of(node.value)
        value = self._computed(node, operands := list[Term]())
        self.found.visits.setdefault(id(node), []).append(Visit(self._here(), value, operands))
        return value

    def _computed(self, node: Apply, operands: list[Term]) -> Term:
        """Its value. The values of an operator's operands are added to `operands`."""
        program, head = self._program, base_name(node.op)
        if head == READ:
            value, is_set = self._state.variables.get(name_in(node), (term_of(0), term_of(0)))
            self._halt(negation(is_set), program.unset, node)
            return value
        if head == CALL:
            return self.call(program.functions[name_in(node)], list(map(self._value, node.args)))
        if head == ELEMENT:
            table, index = program.tables[name_in(node)], self._value(node.args[0])
            self._halt((index < program.lowest_index(table)) | (index >= len(table)), program.outside_table, node)
            if program.lowest_index(table):
                index = choice(index < 0, index + len(table), index)
            index = known_in(index, 0, len(table) - 1)
            return _lookup(table[: max(index.high, 0) + 1], index, len(table).bit_length())
        if head == TRAPS:
            tried = node.args[0]
            assert isinstance(tried, Apply)
            traps = term_of(0)
            for stop in translate(program.operation(tried), list(map(self._value, tried.args))).stops:
                traps |= stop.test
            return traps
        operation = program.operation(node)
        operands += self._operands(node)
        image = translate(operation, operands)
        for stop in image.stops:
            self._halt(stop.test, stop.kind, node, stop.aspect)
        if not image.results:
            return term_of(0)
        return known_in(image.results[0].number, operation.outputs[0].low, operation.outputs[0].high)

    def _operands(self, node: Apply) -> list[Term]:
        function = self._program.operation(node).row.computes
        if function not in LAZY:
            return list(map(self._value, node.args))
        operands, before = [self._value(node.args[0])], self._state
        holds = operands[0] != 0
        for arg, test in zip(
            node.args[1:], (negation(holds),) if function == "lor" else (holds, negation(holds)), strict=False
        ):
            self._state = before._replace(live=before.live & test)
            operands.append(self._value(arg) if self._state.live.high else term_of(0))
        self._state = before
        return operands
