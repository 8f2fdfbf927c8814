"""Writing a port, and proving it by reading it back."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from oracle.equivalence.claims import Claim
from oracle.equivalence.deciding import settle
from oracle.equivalence.flows import read
from oracle.equivalence.functions import FunctionText, find_function
from oracle.equivalence.posing import Terms, typed_texts
from oracle.equivalence.readings import Reading
from oracle.equivalence.results import Equivalence
from oracle.equivalence.signatures import function_text, signature_of
from oracle.equivalence.texts import UNDEFINED
from oracle.errors import OracleError, located
from oracle.port.analysis import Analysis
from oracle.port.drafts import Draft
from oracle.port.originals import as_function
from oracle.port.remarks import conditions, on_assumptions, on_conditions, on_ranges
from oracle.port.statements import renamed, reserved_names
from oracle.port.target import Target
from oracle.port.writing import port_text
from oracle.prove.availability import INSTALL, has_solver
from oracle.spec import Spec
from oracle.values import IntType
from oracle.values.statements import Function
from oracle.values.text import excerpt

_UNNAMED = "ported"


class Typed(NamedTuple):
    """A parameter or a result: the `range` of its numbers, such as `u32`, and its `type` in the port."""

    name: str
    range: str
    type: str


@dataclass(frozen=True, kw_only=True)
class Port:
    """The `code` of a port, and the `proof` that it means what the original does. It is true only if that is proved.

    `undefined` has the conditions under which the original is undefined or gives no integer.
    The proof leaves those out.
    """

    name: str
    code: str
    parameters: tuple[Typed, ...]
    result: Typed
    undefined: tuple[str, ...]
    proof: Equivalence

    def __bool__(self) -> bool:
        return bool(self.proof)


def write_port(specs: Mapping[str, Spec], given: str, terms: Terms, name: str, timeout: float, seed: int) -> Port:
    """The port of an expression or a function in the first language to the second."""
    try:
        return _port(specs, given, terms, name, timeout, seed)
    except RecursionError:
        raise OracleError("the original nests too deep to be ported; port it in parts") from None


def _port(specs: Mapping[str, Spec], given: str, terms: Terms, name: str, timeout: float, seed: int) -> Port:
    label, spec = list(specs.items())[1]
    usual = Target(spec)
    if not has_solver():
        raise OracleError(f"a port needs z3, which is not installed; {INSTALL}")
    (left, *assumptions), _, notes = typed_texts(specs, [given], terms)
    left = read(left)
    claim, ranges = Claim(left, left, tuple(assumptions), (None, None), remarks=notes), left.environment.ranges
    ranges = {each: ranges[each] for each, _ in left.names}
    with located(left.title):
        original = as_function(left)
        name = _name(usual, name, original.code.routine.function.name)
        analysis = _analysed(original, claim, timeout)
        undefined = conditions(original, analysis, sorted(UNDEFINED))
        unmodelled = conditions(original, analysis, ["unmodelled"])
        draft = Draft(original, analysis, spec, ranges, left.readings[-1])
        *outside, entry = draft.written(name)
    assert isinstance(entry, Function)
    parameters = list(zip(entry.parameters, ranges.values(), strict=True))
    held = [(each.name, numbers, spec.types[each.type]) for each, numbers in parameters]
    remarks = [
        *on_ranges(draft.target, held, draft.result, spec.types[entry.type]),
        *on_assumptions(left.title, terms.assumptions),
        *on_conditions("The original is undefined where", undefined),
        *on_conditions("The original leaves the integers where", unmodelled),
    ]
    code = port_text(draft.target, [*outside, entry], remarks)
    # As an expression, a text would differ from every port where it gives -0 or no integer at all.
    is_lenient = unmodelled or left.environment.spec.table.syntax.ignore_zero_sign
    left = replace(original, readings=left.readings, needs_integers=bool(unmodelled)) if is_lenient else left
    right = _read_back(label, spec, code, ranges, claim, draft.result)
    return Port(
        name=name,
        code=code,
        parameters=tuple(Typed(each.name, numbers.name, draft.spelling(each.type)) for each, numbers in parameters),
        result=Typed("", draft.result.name, draft.spelling(entry.type)),
        undefined=(*undefined, *unmodelled),
        proof=settle(
            replace(claim, left=left, right=right, where_defined=bool(undefined or unmodelled)), timeout, seed
        ),
    )


def _analysed(original: FunctionText, claim: Claim, timeout: float) -> Analysis:
    try:
        return Analysis(original, claim, timeout)
    except TimeoutError:
        raise OracleError(
            f"following it takes more than {timeout:g} seconds; try a narrower --type, or --timeout"
        ) from None


def _read_back(label: str, spec: Spec, code: str, names: Iterable[str], claim: Claim, result: IntType) -> FunctionText:
    """The port's text as `equiv` reads any function. Its result stands for numbers of that range."""
    with located(f"the port to {label} cannot be read back, which is a fault of ours"):
        function = find_function(spec, code, {})
        assert function
        text = function_text(signature_of(label, function, list(names)), claim.ranges)
    kind = text.result
    if kind.signed and kind.bits == result.bits and not result.signed:
        return replace(text, readings=(Reading(kind.as_unsigned(), kind.bits, "signature"),))
    return replace(text, readings=(Reading(kind, kind.bits),))


def _name(target: Target, asked: str, own: str) -> str:
    taken = reserved_names(target)
    if not asked:
        return taken.new(renamed(own or _UNNAMED, target.porting.naming))
    if not re.fullmatch(r"[A-Za-z_][A-Za-z0-9_]*", asked) or asked in taken:
        raise OracleError(f"'{excerpt(asked, 60)}' cannot be the name of a function in {target.spec.name}")
    return asked
