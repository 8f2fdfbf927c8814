"""What the `syntax` section of a table must satisfy beyond the shape of its rows."""

import re
from collections.abc import Mapping

from oracle.spec.faults import Faults, known
from oracle.spec.grammar import ANY_LEVEL, ANY_TYPE, ANY_WIDTH, OPERATOR_LISTS, Syntax
from oracle.spec.model import OperatorRow, Table, TypeRow
from oracle.spec.vocabulary import FUNCTIONS


def syntax_faults(table: Table, types: Mapping[str, TypeRow], operators: Mapping[str, OperatorRow]) -> Faults:
    syntax = table.syntax
    for at, level in enumerate(syntax.precedence):
        yield from known(("syntax", "precedence", at), level, "an operator", operators)
    for key in OPERATOR_LISTS:
        yield from known(("syntax", key), getattr(syntax, key.replace("-", "_")), "an operator", operators)
    for op in (*syntax.chains, *syntax.variadic):
        if op in operators and _arity(operators[op]) != 2:
            yield ("syntax", "chains" if op in syntax.chains else "variadic"), f"{op} does not take two operands"
    for symbol, op in syntax.steps.items():
        yield from known(("syntax", "steps", symbol), [op], "an operator", operators)
    for op, patterns in syntax.reads.items():
        yield from known(("syntax", "reads", op), [op], "an operator", operators)
        if op in operators:
            holes = ["{a}", "{b}", "{c}"][: _arity(operators[op])]
            if any(_holes(pattern) != holes for pattern in patterns):
                yield ("syntax", "reads", op), f"a pattern needs each of {' '.join(holes)} once"
    for at, rule in enumerate(syntax.literals.rules):
        yield from known(("syntax", "literals", "rules", at), rule.types, "a type", types)
        if not rule.types and rule.suffixes != (ANY_TYPE,):
            yield ("syntax", "literals", "rules", at), "'types' is missing"
    for at, pattern in enumerate(syntax.declarations):
        if "{name}" not in pattern or not ("{type}" in pattern or "{value}" in pattern):
            yield ("syntax", "declarations", at), "a declaration needs {name}, and {type} or {value}"
    for at, pattern in enumerate(syntax.variables):
        if re.findall(r"\{\w+\}", pattern) != ["{name}"] or table.notation.style != "prefix":
            yield ("syntax", "variables", at), "expected a pattern such as (get {name}), in a prefix notation"
    if syntax.power and types[table.default_type or next(iter(types))].bits != "unbounded":
        yield ("syntax", "power"), "a power needs an unbounded default type"
    if syntax.type_of and re.findall(r"\{\w+\}", syntax.type_of) != ["{a}"]:
        yield ("syntax", "type-of"), "expected a pattern such as type({a})"
    for opener, closer in syntax.long_comments.items():
        if opener.count(ANY_LEVEL) != 1 or closer.count(ANY_LEVEL) != 1 or not all(opener.split(ANY_LEVEL)):
            yield ("syntax", "long-comments", opener), "expected marks with {level} inside, as in --[{level}["
    yield from _names_of_types(table, types)
    yield from _characters(syntax, types)
    yield from _phrases(syntax, operators)
    for op, row in operators.items():
        named = [*row.accepts, *(name for sources in row.accepts.values() for name in sources)]
        yield from known(("operators", op, "accepts"), named, "a type", types)


def _arity(row: OperatorRow) -> int:
    return FUNCTIONS[row.computes].arity - (row.constant is not None)


def _holes(pattern: str) -> list[str]:
    return sorted(re.findall(r"\{[abc]\}", pattern))


def _names_of_types(table: Table, types: Mapping[str, TypeRow]) -> Faults:
    syntax = table.syntax
    names = [*types, *table.aliases, *syntax.width_names]
    for name, listed in syntax.width_names.items():
        yield from known(("syntax", "width-names", name), listed, "a type", types)
        if ANY_WIDTH not in name:
            yield ("syntax", "width-names", name), "the name needs {bits}"
    for key, phrases in {"highest": syntax.highest, "lowest": syntax.lowest, "type-names": syntax.type_names}.items():
        for phrase, name in phrases.items():
            if name != ANY_TYPE or ANY_TYPE not in phrase:
                yield from known(("syntax", key, phrase), [name], "a type", types if key == "type-names" else names)
    for phrase, name in syntax.literals.typed.items():
        yield from known(("syntax", "literals", "typed", phrase), [name], "a type", names)
        if phrase.count("{value}") != 1 or phrase.startswith("{value}"):
            yield ("syntax", "literals", "typed", phrase), "expected a pattern such as INT64_C({value})"
    for phrase, size in syntax.sizes.items():
        yield from known(("syntax", "sizes", phrase, "type"), [size.type], "a type", names)
        if re.findall(r"\{\w+\}", phrase) not in (["{a}"], [ANY_TYPE]):
            yield ("syntax", "sizes", phrase), "expected a pattern with either {a} or {type}"


def _characters(syntax: Syntax, types: Mapping[str, TypeRow]) -> Faults:
    for at, rule in enumerate(syntax.literals.characters):
        path = ("syntax", "literals", "characters", at)
        yield from known(path, [rule.type, rule.stored_as], "a type", types)
        if rule.pattern.count("{value}") != 1:
            yield (*path, "pattern"), "expected a pattern with {value} once"
        for number, code in enumerate(rule.codes):
            try:
                if re.compile(code.pattern).groups != 1:
                    yield (*path, "codes", number), "the pattern needs one group, for the digits"
            except re.error as error:
                yield (*path, "codes", number), f"not a regular expression: {error}"


def _phrases(syntax: Syntax, operators: Mapping[str, OperatorRow]) -> Faults:
    for pattern, variants in syntax.variants.items():
        if any(_holes(variant) != _holes(pattern) for variant in variants):
            yield ("syntax", "variants", pattern), "a variant needs the same operands"
    for pattern, meaning in syntax.means.items():
        holes, texts = _holes(pattern), [meaning] if isinstance(meaning, str) else meaning
        if not texts or len(set(holes)) < len(holes) or any(_holes(text) != holes for text in texts):
            yield ("syntax", "means", pattern), "the pattern and its meaning need the same operands, each once"
    for at, optional in enumerate(syntax.optionals):
        path = ("syntax", "optionals", at)
        yield from known(path, optional.operators, "an operator", operators)
        tests = (optional.unwrap, optional.present, optional.missing)
        if any(_holes(each) != ["{a}"] for each in tests) or _holes(optional.otherwise) != ["{a}", "{b}"]:
            yield path, "each pattern needs {a} once, and `otherwise` also {b}"
        if len(optional.words) != 2 or "{value}" not in optional.words[1]:
            yield (*path, "words"), "expected two words: for a missing value, and with {value} for a present one"
