"""Writing a statement tree in a language's own notation, from the patterns in its table."""

import re
from collections.abc import Callable, Iterable, Mapping
from functools import cache
from typing import NamedTuple

from oracle.errors import OracleError
from oracle.semantics.evaluate import static_type
from oracle.spec import Spec
from oracle.spec.notation import FunctionNotation, Place, StatementNotation
from oracle.syntax.counted_loops import counted_loop
from oracle.syntax.write import Writer, fill
from oracle.values import Apply, Case, Expression, Leaf
from oracle.values.cases import applications, base_name, leaves
from oracle.values.constructs import CALL, CHECKED, FIELD, MODULE
from oracle.values.packing import unpack
from oracle.values.statements import (
    ARRAY,
    ARRAYS,
    BY_REFERENCE,
    GLOBAL,
    GLOBAL_ARRAY,
    GLOBALS,
    LOCAL,
    Assign,
    Block,
    Declare,
    Discard,
    Do,
    Function,
    If,
    Jump,
    Loop,
    Module,
    Return,
    Statement,
    Switch,
    Variable,
    While,
    always_returns,
    name_in,
    names_in,
    read,
    walk,
)

_BLOCK_LINE = re.compile(r"(\s*)\{(\w+)\}")


class Code(NamedTuple):
    """A module as text. `function` is its `locals` and its `body` in a definition, and needs what is `outside`."""

    outside: str
    locals: str
    body: str
    function: str


@cache
def _lines(pattern: str) -> list[tuple[str, str]]:
    """Each line with no name, or else the indentation and the name of the field that stands alone in it."""
    found = ((line, _BLOCK_LINE.fullmatch(line)) for line in pattern.rstrip("\n").split("\n"))
    return [(alone[1], alone[2]) if alone else (line, "") for line, alone in found]


def laid_out(pattern: str, **fields: object) -> str:
    """The filled pattern. A field alone in its line is indented as a whole. If it is empty, the line goes."""
    lines = []
    for text, name in _lines(pattern):
        if name not in fields:
            lines.append(f"{text}{{{name}}}" if name else fill(text, **fields))
        elif value := str(fields[name]):
            lines.append(text + value.replace("\n", "\n" + text))
    return "\n".join(lines)


def _joined(texts: Iterable[str]) -> str:
    return "\n".join(filter(None, texts))


class CodeWriter(Writer):
    """Writes one module at a time. `operand` is a pattern that reads an operand, and `spell` writes a literal."""

    def __init__(
        self,
        spec: Spec,
        notation: StatementNotation,
        patterns: Mapping[str, str] | None = None,
        operand: str = "",
        spell: Callable[[Leaf], str] | None = None,
    ) -> None:
        super().__init__(spec, patterns)
        self._notation, self._operand_pattern, self._spell = notation, operand, spell
        self._id, self._next_address = "", 0
        self._names: dict[str, tuple[Place, dict[str, object]]] = {}
        """How each variable is written, and the fields of its patterns."""
        self._functions: dict[str, Function] = {}
        self._declarations, self._hoisted, self._unread = list[str](), list[str](), set[str]()
        self._assigned = set[str]()

    def code(self, module: Module, id: str, name: str, operands: Iterable[Leaf], *, is_flat: bool = False) -> Code:
        """The module's text. `id` makes the names outside unique. If it `is_flat`, each definition is one line."""
        self._id, self._next_address, self._names, self._functions, self._declarations = id, 0, {}, {}, []
        functions = []
        for each in module.outside:
            if isinstance(each, Declare):
                self._declare(each)
            else:
                self._functions[each.name] = each
                functions.append(self._function(each, self._name_of(each))[-1])
        parameters = tuple(Variable(leaf.name, leaf.type) for leaf in operands)
        own = self._function(Function(name, module.type, True, parameters, module.body), name, is_entry=True)
        texts = [*dict.fromkeys(self._declarations), *functions, *own]
        *outside, hoisted, body, function = [" ".join(text.split()) for text in texts] if is_flat else texts
        return Code(_joined(outside), hoisted, body, function)

    def literal(self, type_name: str, number: int) -> str:
        return self._spell(Leaf(type_name, number)) if self._spell else super().literal(type_name, number)

    def expression(self, expression: Expression) -> str:
        if isinstance(expression, Leaf):
            if expression.name and self._operand_pattern:
                return fill(self._operand_pattern, name=expression.name, type=expression.type)
        elif name := name_in(expression):
            if base_name(expression.op) == CALL:
                return self._call(self._functions[name], expression.args)
            place, fields = self._names[name]
            usual = "{name}[{index}]" if expression.args else "{name}"
            return fill(place.read or usual, **fields, index=self._index(expression))
        return super().expression(expression)

    def _operand(self, expression: Expression) -> str:
        """A pattern for a read brings its own parentheses."""
        is_read = expression.name if isinstance(expression, Leaf) else name_in(expression)
        return self.expression(expression) if is_read else super()._operand(expression)

    def _index(self, use: Apply) -> str:
        return self.expression(use.args[0]) if use.args else ""

    def _stored(self, value: Expression) -> Expression:
        """The value without an outermost conversion that a store makes by itself."""
        if isinstance(value, Leaf) or not self._notation.converts:
            return value
        head, _, target = value.op.partition(":")
        return value.args[0] if head == FIELD or value.op == self.spec.assignment_to(target) else value

    def _stored_text(self, value: Expression, *, declares: bool = False) -> str:
        """A value that is stored or passed. Where it `declares` a variable, it may have to tell the type."""
        return self.expression(self._stored(value))

    def _of_functions(self) -> FunctionNotation:
        if not self._notation.function:
            raise self._lacking("function")
        return self._notation.function

    def _lacking(self, key: str) -> OracleError:
        return OracleError(f"the table {self.spec.name} has no notation for '{key}' among its statements")

    def _name_of(self, function: Function) -> str:
        notation = self._of_functions()
        return fill((function.is_apart and notation.apart_name) or notation.name, name=function.name, id=self._id)

    def _function(self, function: Function, name: str, *, is_entry: bool = False) -> tuple[str, str, str]:
        """Its hoisted declarations, its body, and its whole definition."""
        outer = dict(self._names)
        if self._notation.mutable:
            self._assigned = {name_in(each.target) for each in walk(function.body) if isinstance(each, Assign)}
        parameters = [self._enter(each) for each in function.parameters]
        if is_entry:
            # Its parameters are operands, and hide no variable of the tree.
            self._names = outer
        # A language without locals keeps its parameters outside.
        self._declarations += [laid_out(place.outside, **fields) for place, fields in parameters if not is_entry]
        shared = (self._names[each] for each in names_in(function.body) if each in self._names)
        self._hoisted = [fill(place.hoisted, **fields) for place, fields in shared if fields["storage"] in GLOBALS]
        self._unread = self._unread_in(function) if self._notation.unused else set()
        used = self._read_in(function) if self._notation.unused else set()
        unused = [fill(self._notation.unused, **fields) for _, fields in parameters if fields["name"] not in used]
        body = _joined([*unused, self._block(function.body, is_last=True, converts=not is_entry)])
        hoisted, notation = _joined(dict.fromkeys(self._hoisted)), self._notation.function
        if not notation:
            return hoisted, body, ""
        written = [fill(place.parameter, **fields) for place, fields in parameters]
        definition = laid_out(
            notation.define,
            name=name,
            type=self.spelling(function.type),
            parameters=notation.separator.join(written) or notation.no_parameters,
            backward=notation.separator.join(reversed(written)),
            locals=hoisted,
            body=body,
        )
        return hoisted, body, (notation.apart if function.is_apart else "") + definition

    def _read_in(self, function: Function) -> set[str]:
        """The variables and operands that it names."""
        parts = (each for each in walk(function.body) if isinstance(each, Apply | Leaf))
        return {*names_in(function.body), *(leaf.name for each in parts for leaf in leaves(each))}

    def _unread_in(self, function: Function) -> set[str]:
        parts = list(walk(function.body))
        uses = [name_in(node) for each in parts if isinstance(each, Apply) for node in applications(each)]
        for each in parts:
            if isinstance(each, Assign):
                uses.remove(name_in(each.target))
        return {each.variable.name for each in parts if isinstance(each, Declare)}.difference(uses)

    def _call(self, function: Function, args: Iterable[Expression]) -> str:
        def argument(parameter: Variable, arg: Expression) -> str:
            if parameter.storage not in BY_REFERENCE:
                return self._stored_text(arg)
            place, fields = self._names[name_in(arg)]
            return fill(place.argument, **fields)

        notation = self._of_functions()
        arguments = notation.separator.join(map(argument, function.parameters, args))
        return fill(notation.call, name=self._name_of(function), arguments=arguments)

    def _enter(self, variable: Variable, record: str = "") -> tuple[Place, dict[str, object]]:
        """Makes the variable known, and gives how it is written."""
        if (place := self._notation.variables.get(variable.storage)) is None:
            raise self._lacking(variable.storage)
        kind = self.spec.types[variable.type]
        place = place.wide if place.wide and self.spec.type_rows[kind.name].cells > 1 else place
        inner = (self._enter(each, variable.name) for each in variable.fields)
        fields: dict[str, object] = {
            "name": variable.name,
            "id": self._id,
            "storage": variable.storage,
            "type": self.spelling(kind.name),
            "signed": "signed " if kind.signed else "",
            "size": variable.size,
            "zero": self.literal(kind.name, 0),
            "address": self._next_address,
            "record": record,
            "mutable": self._notation.mutable if variable.name in self._assigned else self._notation.immutable,
            "fields": " ".join(fill(its_place.declare, **its_fields) for its_place, its_fields in inner),
        }
        self._next_address += 8 * variable.size if variable.storage in ARRAYS else 0
        self._names[variable.name] = place, fields
        return place, fields

    def _declare(self, declaration: Declare) -> str:
        variable, values = declaration.variable, declaration.values
        texts = [self._stored_text(each, declares=True) for each in values]
        place, fields = self._enter(variable)
        fields = {**fields, "value": texts[0] if texts else fields["zero"], "values": place.separator.join(texts)}
        if place.outside:
            self._declarations.append(laid_out(place.outside, **fields))
        self._hoisted.append(fill(place.hoisted, **fields))
        if place.declare:
            text = laid_out(place.declare, **fields)
        else:
            is_stored = values and variable.storage not in GLOBALS
            text = self._assign(Assign(read(variable), values[0])) if is_stored else ""
        return _joined([text, fill(self._notation.unused, **fields) if variable.name in self._unread else ""])

    def _assign(self, assignment: Assign) -> str:
        notation, target, value = self._notation, assignment.target, assignment.value
        (place, fields), written = self._names[name_in(target)], self.expression(target)
        if isinstance(value, Apply) and base_name(value.op) == CHECKED and isinstance(inner := value.args[0], Apply):
            left, right = map(self.expression, inner.args)
            function = self.spec.operator(inner.op).computes
            return laid_out(self._pattern("checked"), target=written, function=function, a=left, b=right)
        if notation.update and not place.write and (update := self._update(target, value)):
            return fill(notation.update, update=update)
        source = self._stored_text(value)
        return laid_out(
            place.write or notation.assign, **fields, target=written, index=self._index(target), value=source
        )

    def _update(self, target: Apply, value: Expression) -> str:
        """Such as `i += 3`, where that means the same as the assignment. Else nothing."""
        if isinstance(value, Apply) and value.op == self.spec.assignment_to(static_type(self.spec, target)):
            value = value.args[0] if self.spec.table.assignment == "cast" else value
        if isinstance(value, Leaf) or len(value.args) != 2 or value.args[0] != target:
            return ""
        return self.compound(value) if self.spec.operator(value.op).compound else ""

    def _pattern(self, key: str) -> str:
        if not (pattern := getattr(self._notation, key)):
            raise self._lacking(key.strip("_").replace("_", "-"))
        return str(pattern)

    def _block(self, block: Block, *, is_last: bool = False, converts: bool = False) -> str:
        """Where it `is_last`, nothing of the function follows it. With `converts`, a return converts by itself."""
        texts = (self._statement(each, is_last and each is block[-1], converts) for each in block)
        return _joined(texts) or self._notation.empty

    def _statement(self, statement: Statement, is_last: bool, converts: bool) -> str:
        notation = self._notation

        def inner(block: Block) -> str:
            return self._block(block, is_last=is_last, converts=converts)

        def arm(block: Block) -> dict[str, str]:
            return {"body": inner(block), "break": "" if always_returns(block) else notation.break_}

        match statement:
            case Declare():
                return self._declare(statement)
            case Assign():
                return self._assign(statement)
            case If(condition, body, otherwise):
                pattern = self._pattern("if_else") if otherwise or not notation.if_ else notation.if_
                pattern = notation.else_if if notation.else_if and list(map(type, otherwise)) == [If] else pattern
                return laid_out(pattern, test=self._test(condition), body=inner(body), otherwise=inner(otherwise))
            case Loop():
                return self._loop(statement)
            case While(test, body):
                pattern = self._pattern("forever" if isinstance(test, Leaf) else "repeat")
                return laid_out(pattern, test=self._test(test), body=self._block(body))
            case Jump(kind):
                if kind == "return" or kind not in notation.jumps:
                    raise self._lacking(f"jumps.{kind}")
                return notation.jumps[kind]
            case Do(start, limit, step, body):
                first, end = self.expression(start.values[0]), self.expression(limit)
                self._enter(start.variable)
                is_by_one = notation.do_by_one and step == Leaf(static_type(self.spec, step), 1)
                pattern = notation.do_by_one if is_by_one else self._pattern("do")
                return laid_out(pattern, value=first, limit=end, body=self._block(body), step=self.expression(step))
            case Switch(value, arms, otherwise):
                pattern = self._pattern("arm")
                texts = [laid_out(pattern, label=self.expression(each.label), **arm(each.body)) for each in arms]
                return laid_out(
                    self._pattern("switch"), value=self.expression(value), arms=_joined(texts), **arm(otherwise)
                )
            case Discard(value):
                return fill(self._pattern("discard"), value=self.expression(value), type=self._type_of(value))
            case Return(value):
                source = self._stored_text(value) if converts else self.expression(value)
                pattern = (not converts and notation.answer) or (is_last and notation.result) or notation.return_
                return laid_out(pattern, value=source)

    def _test(self, condition: Expression) -> str:
        conditions, text = self._notation.conditions, self.expression(condition)
        return fill(conditions.get(static_type(self.spec, condition), "{value}"), value=text) if conditions else text

    def _loop(self, loop: Loop) -> str:
        notation = self._notation
        start = self._statement(loop.start, False, False)
        test, step, body = self._test(loop.test), self._assign(loop.step), self._block(loop.body)
        if (notation.range or notation.stepped) and (counted := counted_loop(self.spec, loop)):
            name = counted.counter.name
            name = name if name in names_in(loop.body) else notation.unnamed or name
            fields = {"name": name, "value": self._operand(counted.first), "body": body}
            if notation.range and (counted.step.value, counted.test) == (1, "lt"):
                return laid_out(notation.range, **fields, limit=self._operand(counted.limit))
            if notation.stepped and counted.counter.type in (self.spec.table.statements.index or self.spec.types):
                last, by = self._operand(counted.last), self._operand(counted.step)
                return laid_out(notation.stepped, **fields, last=last, step=by, start=start, test=test)
        if notation.for_:
            clauses = {"start": start.removesuffix(";"), "step": step.removesuffix(";")}
            return laid_out(notation.for_, test=test, body=body, **clauses)
        return laid_out(self._pattern("while_"), start=start, test=test, step=step, body=body)


_PLAIN = Place(declare="{type} {name} = {value};", parameter="{type} {name}")
_ARRAY = Place(declare="{type} {name}[{size}];", parameter="{type} {name}[]")
_SHORT = StatementNotation(
    variables={
        LOCAL: _PLAIN,
        ARRAY: _ARRAY,
        GLOBAL: Place(outside="global {type} {name};"),
        GLOBAL_ARRAY: Place(outside="global {type} {name}[{size}];"),
    },
    update="{update};",
    return_="return {value};",
    function=FunctionNotation(define="{type} {name}({parameters}) { {body} }", name="{name}"),
    if_="if ({test}) { {body} }",
    if_else="if ({test}) { {body} } else { {otherwise} }",
    for_="for ({start}; {test}; {step}) { {body} }",
    switch="switch ({value}) { {arms} default: {body} }",
    arm="case {label}: {body}",
)


def source_of(writer: Writer, case: Case) -> str:
    """The case in one line. Composed statements are in a short notation that is alike in every language."""
    if base_name(case.expression.op) != MODULE:
        return writer.case(case)
    code = CodeWriter(writer.spec, _SHORT).code(unpack(case.expression), "", "", (), is_flat=True)
    return " ".join([*code.outside.split("\n"), code.body]).strip()
