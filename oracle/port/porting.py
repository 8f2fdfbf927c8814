"""Writing a port, and proving it by reading it back."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from oracle.equivalence.claims import Claim
from oracle.equivalence.deciding import settle
from oracle.equivalence.flows import read
from oracle.equivalence.functions import find_function
from oracle.equivalence.posing import Terms, typed_texts
from oracle.equivalence.readings import Reading
from oracle.equivalence.results import Equivalence
from oracle.equivalence.signatures import function_text, signature_of
from oracle.errors import OracleError, located
from oracle.port.analysis import Analysis
from oracle.port.drafts import Draft
from oracle.port.originals import as_function
from oracle.port.remarks import on_conditions, on_ranges, undefined_where
from oracle.port.statements import renamed, reserved_names
from oracle.port.target import Target
from oracle.port.writing import port_text
from oracle.prove.availability import INSTALL, has_solver
from oracle.spec import Spec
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

    `undefined` has the conditions under which the original is undefined, of which the proof says nothing.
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
    label, spec = list(specs.items())[1]
    Target(spec)
    if not has_solver():
        raise OracleError(f"a port needs z3, which is not installed; {INSTALL}")
    (left, *assumptions), _, notes = typed_texts(specs, [given], terms)
    left = read(left)
    with located(left.title):
        original = as_function(left)
        claim = Claim(left, left, tuple(assumptions), (None, None), True, notes)
        try:
            analysis = Analysis(original, claim, timeout)
        except TimeoutError:
            raise OracleError(f"following it took more than {timeout:g} seconds; try a narrower --type, or --timeout") from None
    ranges = {each: claim.ranges[each] for each, _ in left.names}
    draft = Draft(original, analysis, spec, ranges, left.readings[-1])
    name = _name(draft.target, name, original.code.routine.function.name)
    parts = draft.written(name)
    undefined = undefined_where(original, analysis)
    entry = parts[-1]
    assert isinstance(entry, Function)
    held = [(each.name, kind, spec.types[each.type]) for each, kind in zip(entry.parameters, ranges.values(), strict=True)]
    remarks = [*on_ranges(draft.target, held, draft.result, spec.types[entry.type]), *on_conditions(original, undefined, terms.assumptions)]
    code = port_text(draft.target, parts, remarks)

    with located(f"the port to {label} cannot be read back, which is a fault of ours"):
        function = find_function(spec, code, {})
        assert function
        right = function_text(signature_of(label, function, list(ranges)), claim.ranges)
    kind = right.result
    is_bits = kind.signed and kind.bits == draft.result.bits and not draft.result.signed
    right = replace(right, readings=(Reading(kind.as_unsigned(), kind.bits, "signature") if is_bits else Reading(kind, kind.bits),))
    proof = settle(replace(claim, right=right, where_defined=bool(undefined)), timeout, seed)
    parameters = [Typed(each.name, kind.name, draft.spelling(each.type)) for each, kind in zip(entry.parameters, ranges.values(), strict=True)]
    result = Typed("", draft.result.name, draft.spelling(entry.type))
    return Port(name=name, code=code, parameters=tuple(parameters), result=result, undefined=tuple(undefined), proof=proof)


def _name(target: Target, asked: str, own: str) -> str:
    taken = reserved_names(target)
    if not asked:
        return taken.new(renamed(own or _UNNAMED, target.porting.naming))
    if not re.fullmatch(r"[A-Za-z_][A-Za-z0-9_]*", asked) or asked in taken:
        raise OracleError(f"'{excerpt(asked, 60)}' cannot be the name of a function in {target.spec.name}")
    return asked
