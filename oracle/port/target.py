"""The types and the operators of the language that a port is written in."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable
from typing import get_args

from oracle.equivalence.signatures import is_signless
from oracle.errors import OracleError, way_out
from oracle.port.exact import Bounds, fits
from oracle.semantics.typing import promote
from oracle.spec import Spec
from oracle.spec.functions import GrammarName
from oracle.syntax.infix.grammar import Grammar
from oracle.values import IntType

_USUAL_WIDTHS = (32, 54, 64, None)


class Target:
    """`spellings` has the types that a port may declare. It computes in the usual ones, and in those of these `widths`.

    `hexadecimal` has the numbers that the original writes so.
    """

    def __init__(self, spec: Spec, widths: Iterable[int | None] = (), hexadecimal: Collection[int] = ()) -> None:
        rules, notation = spec.table.functions, spec.table.statements.notation
        if not (rules and rules.port and notation):
            raise OracleError(f"no port can be written in {spec.name}; {way_out('', get_args(GrammarName))}")
        self.spec, self.rules, self.porting = spec, rules, rules.port
        self.hexadecimal = hexadecimal
        self.notation = notation.changed(rules.port.notation)
        self.is_dynamic = spec.derived(Grammar).dynamic
        self.spellings = {self._named(word).name: word for word in rules.port.types}
        listed = [spec.types[name] for name in self.spellings]
        self.boolean = next(kind for kind in listed if kind.boolean)
        self.all_types = [kind for kind in listed if not kind.boolean]
        self.types = [kind for kind in self.all_types if kind.bits in (*_USUAL_WIDTHS, *widths)]
        self.operators: dict[str, list[str]] = defaultdict(list)
        for op, row in spec.operators.items():
            is_listed = row.library in ("", *rules.port.libraries)
            if is_listed and not row.assigns and not any(re.fullmatch(each, op) for each in rules.port.avoids):
                self.operators[row.computes].append(op)
        taken = [name for ops in self.operators.values() for op in ops for name in spec.operators[op].takes[1:]]
        counts = [spec.operators[op].count_type for ops in self.operators.values() for op in ops]
        index = spec.table.statements.index
        asked = [spec.types[name] for name in (*taken, *counts, *index[: len(index) == 1]) if name in spec.types]
        self.working = list(dict.fromkeys(self.promoted(kind) for kind in self.types))
        self.convertible = list(dict.fromkeys([*self.types, *(kind for kind in asked if not kind.boolean)]))

    def _named(self, word: str) -> IntType:
        """The type of that spelling. Of wide ones that are alike it is the last, whose literals are wide anywhere."""
        spec = self.spec
        if word not in spec.derived(Grammar).named:
            raise OracleError(f"the table of {spec.name} has no type {word}, which its ports need")
        kind = spec.types[spec.derived(Grammar).named[word]]
        alike = [each for each in spec.types.values() if (each.bits, each.signed) == (kind.bits, kind.signed)]
        is_own = (
            spec.type_rows[kind.name].spelling == word
            or spec.default_type.contains(kind)
            or kind.bits == spec.default_type.bits
        )
        return kind if is_own or kind.boolean else max(alike, key=lambda each: spec.type_rows[each.name].rank)

    def promoted(self, kind: IntType) -> IntType:
        return kind if kind.boolean else promote(self.spec, kind)

    def wraps(self, kind: IntType) -> bool:
        """Whether a variable of the type may keep just the low bits of a number."""
        return kind.bits is not None and kind.bits.bit_count() == 1

    def like(self, kind: IntType) -> IntType | None:
        """The type for one of the original: its twin, one that holds its bits, or the narrowest that holds it."""
        if kind.boolean:
            return self.boolean
        alike = [each for each in self.all_types if each.bits == kind.bits]
        twins = [each for each in alike if each.signed == kind.signed]
        as_bits = [each for each in alike if is_signless(self.spec) and self.promoted(each) == each]
        return next(iter([*twins, *as_bits]), None) or self.holding((int(kind.low), int(kind.high)))

    def holding(self, bounds: Bounds) -> IntType | None:
        """The first type that holds these numbers."""
        return next((kind for kind in self.all_types if fits(kind, bounds)), None)
