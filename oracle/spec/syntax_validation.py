"""What the `syntax` section of a table must satisfy beyond the shape of its rows."""

import re
from collections.abc import Mapping

from oracle.spec.document import Faults, Fields, entries
from oracle.spec.grammar import ANY_TYPE, Syntax
from oracle.spec.model import OperatorRow, Table, TypeRow

# What the texts at each path must match, and what to say if they do not.
_PATTERNS = {
    "declarations.*": (r"(?=.*\{name\}).*\{(type|value)\}.*", "a declaration needs {name}, and {type} or {value}"),
    "long-comments.KEY": (r"TEXT+\{level\}TEXT+", "expected marks with {level} inside, as in --[{level}["),
    "long-comments.*": (r"TEXT*\{level\}TEXT*", "expected marks with {level} inside, as in ]{level}]"),
    "variables.*": (r"TEXT*\{name\}TEXT*", "expected a pattern such as (get {name})"),
    "type-of": (r"(TEXT*\{a\}TEXT*)?", "expected a pattern such as type({a})"),
    "width-names.KEY": (r".*\{bits\}.*", "the name needs {bits}"),
    "sizes.KEY": (r"TEXT*\{(a|type)\}TEXT*", "expected a pattern with either {a} or {type}"),
    "literals.typed.KEY": (r"(TEXT|\{bits\})+\{value\}(TEXT|\{bits\})*", "expected a pattern such as INT64_C({value})"),
    "literals.characters.*.pattern": (r"(?!(.*\{value\}){2}).*\{value\}.*", "expected a pattern with {value} once"),
}
# A character that starts no hole.
_TEXT = r"(?:(?!\{\w+\}).)"


def syntax_faults(
    document: Fields, table: Table, types: Mapping[str, TypeRow], operators: Mapping[str, OperatorRow]
) -> Faults:
    syntax = table.syntax
    for path, (pattern, cause) in _PATTERNS.items():
        for at, text in entries(document, f"syntax.{path}"):
            if not re.fullmatch(pattern.replace("TEXT", _TEXT), text, re.DOTALL):
                yield at, cause
    if syntax.variables and table.notation.style != "prefix":
        yield ("syntax", "variables"), "this is for a prefix notation"
    if syntax.power and types[table.default_type or next(iter(types))].bits != "unbounded":
        yield ("syntax", "power"), "a power needs an unbounded default type"
    yield from _literals(syntax)
    yield from _operands(syntax, operators)


def _literals(syntax: Syntax) -> Faults:
    for at, rule in enumerate(syntax.literals.rules):
        if not rule.types and rule.suffixes != (ANY_TYPE,):
            yield ("syntax", "literals", "rules", at), "'types' is missing"
    for at, character in enumerate(syntax.literals.characters):
        for number, code in enumerate(character.codes):
            path = ("syntax", "literals", "characters", at, "codes", number)
            try:
                if re.compile(code.pattern).groups != 1:
                    yield path, "the pattern needs one group, for the digits"
            except re.error as error:
                yield path, f"not a regular expression: {error}"


def _holes(pattern: str) -> list[str]:
    return sorted(re.findall(r"\{[abc]\}", pattern))


def _operands(syntax: Syntax, operators: Mapping[str, OperatorRow]) -> Faults:
    for op in (*syntax.chains, *syntax.variadic):
        if op in operators and operators[op].arity != 2:
            yield ("syntax", "chains" if op in syntax.chains else "variadic"), f"{op} does not take two operands"
    for op in filter(operators.__contains__, syntax.reads):
        holes = ["{a}", "{b}", "{c}"][: operators[op].arity]
        if any(_holes(pattern) != holes for pattern in syntax.reads[op]):
            yield ("syntax", "reads", op), f"a pattern needs each of {' '.join(holes)} once"
    for pattern, variants in syntax.variants.items():
        if any(_holes(variant) != _holes(pattern) for variant in variants):
            yield ("syntax", "variants", pattern), "a variant needs the same operands"
    for pattern, meaning in syntax.means.items():
        holes, texts = _holes(pattern), [meaning] if isinstance(meaning, str) else meaning
        if not texts or len(set(holes)) < len(holes) or any(_holes(text) != holes for text in texts):
            yield ("syntax", "means", pattern), "the pattern and its meaning need the same operands, each once"
    for pattern, aimed in syntax.aimed.items():
        if _holes(pattern) != ["{a}", "{b}", "{c}"]:
            yield ("syntax", "aimed", pattern), "the pattern needs each of {a} {b} {c} once"
        if not all(operators[op].targeted for op in (*aimed.gives, *aimed.stores) if op in operators):
            yield ("syntax", "aimed", pattern), "this is for operators that are `targeted`"
    for at, optional in enumerate(syntax.optionals):
        path = ("syntax", "optionals", at)
        tests = (optional.unwrap, optional.present, optional.missing)
        if any(_holes(each) != ["{a}"] for each in tests) or _holes(optional.otherwise) != ["{a}", "{b}"]:
            yield path, "each pattern needs {a} once, and `otherwise` also {b}"
        if len(optional.words) != 2 or "{value}" not in optional.words[1]:
            yield (*path, "words"), "expected two words: for a missing value, and with {value} for a present one"
