"""A table with its dialect and parameters applied: everything that the engine knows of a language."""

from collections.abc import Callable, Collection, Iterable, Mapping
from functools import cached_property
from typing import Any, TypeVar

from msgspec.structs import replace

from oracle.errors import OracleError, way_out
from oracle.spec.convert import convert
from oracle.spec.document import Fields, overlay, part
from oracle.spec.model import OperatorRow, Table, TypeRow
from oracle.spec.parameters import filled, is_choice, numbers_of, way_to_choose
from oracle.spec.references import SOME_WIDTHS
from oracle.spec.removal import overlay_table
from oracle.spec.validation import validate
from oracle.spec.vocabulary import COUNTED, FUNCTIONS, Function
from oracle.values import FORMS, IntType
from oracle.values.cases import OPERAND, base_name
from oracle.values.constructs import FIELD, is_construct

_Derived = TypeVar("_Derived")
# With their spaces, these can be the names of no operators.
_CONVERSION = "implicit cast"
EXACT_POWER = "exact power"
WITH_PLAIN_ZERO = "unsigned zero of "
"""Before the name of an operator, it names one that gives 0 in the place of -0."""
_SELECTION = OperatorRow(computes="cond", spelling="if")
_OPERAND = OperatorRow(computes="plus", spelling=OPERAND, pattern="{a}", promotes=False, booleans=True)

# Among the libraries, these stand for one type, and for all types by name. With its space, neither names a library.
_ONE_TYPE, _ANY_TYPE = "type ", "any type"


class _WithLibraryTypes(dict[str, IntType]):
    """A language's own types. It also finds those of its libraries by name, but does not list those hundreds."""

    def __init__(self, own: Mapping[str, IntType], every: Mapping[str, IntType]) -> None:
        super().__init__(own)
        self._every = every

    def __missing__(self, name: str) -> IntType:
        return self._every[name]

    def __contains__(self, name: object) -> bool:
        return name in self._every

    def get(self, name: str, default: Any = None) -> Any:
        return self._every.get(name, default)


class Spec:
    """A language. `name` includes the dialect; `settings` are the parameters that were chosen, not defaulted.

    `family` has the names of its table and of every table that it extends, without dialects. `as_written` is the
    document as a `Table`, for a caller that has it already. With `libraries`, it lacks the operators and types of any
    other, and `types` lists those that a check asks. Without, `types` lists only the language's own.
    """

    def __init__(
        self,
        name: str,
        document: Fields,
        settings: Mapping[str, str],
        family: frozenset[str],
        form: str = "",
        as_written: Table | None = None,
        libraries: frozenset[str] | None = None,
    ) -> None:
        self.name, self.family = name, family
        self.settings = dict(settings)
        self._document = document
        self._form, self._libraries = form, libraries
        self._knows_all_types = libraries is None or _ANY_TYPE in libraries
        self._derived: dict[Any, Any] = {}

        self.table = self._as_written = as_written or convert(document, Table)
        self.parameters = _choose(self.table, settings)
        # Each is looked up in turn, since an earlier one may remove what it speaks of.
        for key, choice in self.parameters.items():
            changes = part(document, "parameters", key, "choices", choice)
            if choice in numbers_of(self.table.parameters[key]):
                changes = filled(part(document, "parameters", key, "each"), int(choice))
            document = overlay_table(document, changes) if changes else document
        if changes := part(document, "forms", form):
            document = overlay_table(document, changes)
        if document is not self._document:
            self.table = convert(document, Table)

        self.type_rows = _type_rows(self.table)
        self._families: dict[str, list[str]] = {}
        self.operators = {
            op: replace(row, computes=row.computes or op, spelling=row.spelling or op)
            for op, row in self.table.operators.items()
        }
        validate(document, self.table, self.type_rows, self.operators, self._as_written)
        if libraries is not None:
            self.operators = {op: row for op, row in self.operators.items() if row.library in {"", *libraries}}
            self.type_rows = {key: row for key, row in self.type_rows.items() if _is_asked(key, row, libraries)}
        self.types = {key: _int_type(key, row) for key, row in self.type_rows.items()}
        self.own_types = {key: kind for key, kind in self.types.items() if not self.type_rows[key].library}
        if self._knows_all_types and len(self.own_types) < len(self.types):
            self.types = _WithLibraryTypes(self.own_types, self.types)

    def __repr__(self) -> str:
        return f"<Spec {self.name} {self.parameters}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return Spec, (self.name, self._document, self.settings, self.family, self._form, None, self._libraries)

    def with_settings(self, settings: Mapping[str, str]) -> "Spec":
        return self._variant({**self.settings, **settings}, self._form, self._libraries)

    def with_libraries(
        self, libraries: Iterable[str] | None, ops: Collection[str] = (), types: Iterable[str] = ()
    ) -> "Spec":
        """The language with only these libraries, or all.

        Naming or spelling an operator brings its library too. Naming a library's type brings that type alone.
        """
        named = set(map(base_name, ops))
        rows = [(op, row) for op, row in self.table.operators.items() if row.library]
        spelt = named - self.table.operators.keys()
        brought = {row.library for op, row in rows if op in named or row.spelling in spelt}
        of_libraries = {key for key, row in _type_rows(self.table).items() if row.library}
        words = (*types, *(op.partition(":")[2] for op in ops))
        brought |= {_ONE_TYPE + name for word in words if (name := self.table.aliases.get(word, word)) in of_libraries}
        kept = None if libraries is None else frozenset([*libraries, *brought])
        is_same = kept == self._libraries or not (rows or of_libraries)
        return self if is_same else self._variant(self.settings, self._form, kept)

    def with_notation_of(self, other: "Spec") -> "Spec":
        """The language with the other's notation for statements, if that has one."""
        if not (notation := part(other._document, "statements", "notation")):
            return self
        document = overlay(self._document, Fields(statements=Fields(notation=notation).at(notation.where)))
        return Spec(self.name, document, self.settings, self.family, self._form, None, self._libraries)

    def _variant(self, settings: Mapping[str, str], form: str, libraries: frozenset[str] | None) -> "Spec":
        return Spec(self.name, self._document, settings, self.family, form, self._as_written, libraries)

    def in_form(self, form: str) -> "Spec":
        """The language as it is inside a form that has rules of its own, such as C's `#if`."""
        if form not in self._own_forms or form == self._form:
            return self
        if form not in self._derived:
            libraries = self._libraries
            if FORMS[form].needs_constant:
                types = (_ONE_TYPE + name for name in self.types if name not in self.own_types)
                libraries = frozenset([_ANY_TYPE] if self._knows_all_types else types)
            self._derived[form] = self._variant(self.settings, form, libraries)
        variant: Spec = self._derived[form]
        return variant

    def derived(self, make: Callable[["Spec"], _Derived]) -> _Derived:
        """`make(self)`, computed once. Other parts keep their look-up tables for a language here."""
        found: _Derived | None = self._derived.get(make)
        if found is None:
            found = self._derived[make] = make(self)
        return found

    @cached_property
    def has_signless_types(self) -> bool:
        """Whether its own operators, and not its types, say if a number has a sign."""
        return self.table.untyped or any(row.as_unsigned and not row.library for row in self.operators.values())

    @cached_property
    def libraries(self) -> frozenset[str]:
        """The libraries of which it has operators or types."""
        rows: list[OperatorRow | TypeRow] = [*self.operators.values(), *self.type_rows.values()]
        return frozenset(row.library for row in rows if row.library)

    @cached_property
    def _own_forms(self) -> frozenset[str]:
        loses_calls = self.libraries and self.table.constants.rule == "plain"
        return frozenset(
            name for name, form in FORMS.items() if name in self.table.forms or (loses_calls and form.needs_constant)
        )

    @cached_property
    def default_type(self) -> IntType:
        return self.types[self.table.default_type or next(iter(self.types))]

    @cached_property
    def truth_type(self) -> IntType:
        return self.types[self.table.truth.type]

    @cached_property
    def marks(self) -> dict[str, int]:
        """The number by which a block's answers tell each type."""
        return {name: mark for mark, name in enumerate(self.types, 1)}

    @cached_property
    def without_literals(self) -> frozenset[str]:
        """The types of which there are only variables."""
        return frozenset(name for name, row in self.type_rows.items() if not row.has_literals)

    @cached_property
    def _conversion(self) -> OperatorRow | None:
        return self.table.conversion and replace(self.table.conversion, computes="cast", spelling="=")

    @cached_property
    def _exact_power(self) -> OperatorRow:
        """The row of the symbol `syntax.power`, which only a reader knows."""
        syntax, gives = self.table.syntax, (self.default_type.name,)
        return OperatorRow(
            spelling=syntax.power,
            computes="pow",
            operands="separate",
            gives=gives,
            no_result="unmodelled",
            source=syntax.source,
        )

    def assignment_to(self, name: str) -> str:
        """The operator by which an assignment converts to that type."""
        return f"{_CONVERSION if self._conversion else 'cast'}:{name}"

    def members(self, names: Iterable[str]) -> list[str]:
        """The names of types, with its members in the place of each family, or of a part of one."""
        return [member for name in names for member in self._members(name)]

    def _members(self, name: str) -> list[str]:
        if name not in self._families:
            row, part = self.table.types.get(name), SOME_WIDTHS.search(name)
            widths = (int(part[1]), int(part[2])) if part else row.widths if row else ()
            self._families[name] = list(_members(SOME_WIDTHS.sub("{bits}", name), widths)) if widths else [name]
        return self._families[name]

    def is_number(self, kind: IntType) -> bool:
        """False for a boolean type that takes no part in arithmetic."""
        return not kind.boolean or self.type_rows[kind.name].arithmetic

    def type(self, name: str) -> IntType:
        found = self.types.get(self.table.aliases.get(name, name))
        if found is None:
            raise OracleError(f"'{name}' is not a type of {self.name}; {way_out(name, self.types)}")
        return found

    def operator(self, op: str) -> OperatorRow:
        found = self.operators.get(base_name(op)) or self._unlisted(base_name(op))
        if found is None:
            raise OracleError(f"'{op}' is not an operator of {self.name}; {way_out(op, self.operators)}")
        return found

    def _unlisted(self, name: str) -> OperatorRow | None:
        """The rows of what is no operator of the table."""
        if name == EXACT_POWER:
            return self._exact_power
        if name.startswith(WITH_PLAIN_ZERO):
            return replace(self.operator(name.removeprefix(WITH_PLAIN_ZERO)), negative_zero=None)
        if name == OPERAND:
            return _OPERAND
        if name == FIELD:
            return self._conversion or self.operators.get("cast")
        return _SELECTION if is_construct(name) else self._conversion if name == _CONVERSION else None

    def function(self, op: str) -> Function:
        return FUNCTIONS[self.operator(op).computes]

    def arity(self, op: str) -> int:
        return self.operator(op).arity

    def is_counted(self, op: str) -> bool:
        """True for a shift, and for any other operator whose last operand is a count."""
        return self.function(op).family == "shift" or self.operator(op).computes in COUNTED

    def has_target(self, op: str) -> bool:
        """True for an operator that is named with a type, as `cast:int` is."""
        row = self.operator(op)
        return row.targeted or (FUNCTIONS[row.computes].family == "conversion" and not row.gives)


def _choose(table: Table, settings: Mapping[str, str]) -> dict[str, str]:
    for key, choice in settings.items():
        if key not in table.parameters:
            raise OracleError(f"'{key}' is not a parameter of {table.name}; {way_out(key, table.parameters)}")
        if not is_choice(parameter := table.parameters[key], choice):
            raise OracleError(f"'{choice}' is not a choice for {key}; {way_to_choose(choice, parameter)}")
    return {key: settings.get(key, parameter.default) for key, parameter in table.parameters.items()}


def _type_rows(table: Table) -> dict[str, TypeRow]:
    rows = {}
    for key, row in table.types.items():
        if len(row.widths) != 2:
            rows[key] = replace(row, spelling=row.spelling or key)
            continue
        texts = {"spelling": row.spelling or key, "literal": row.literal, "lowest": row.lowest}
        for name, bits in _members(key, row.widths).items():
            filled = {field: text.replace("{bits}", str(bits)) for field, text in texts.items()}
            rows[name] = replace(row, bits=bits, **filled)
    if table.truth.type == "bool":
        rows.setdefault("bool", TypeRow(boolean=True, spelling="bool"))
    return rows


def _members(family: str, widths: tuple[int, ...]) -> dict[str, int]:
    """The width of each type of a family, by its name."""
    return {family.replace("{bits}", str(bits)): bits for bits in range(widths[0], widths[-1] + 1)}


def _is_asked(name: str, row: TypeRow, libraries: frozenset[str]) -> bool:
    is_listed = row.library in libraries and (not row.checked_widths or row.bits in row.checked_widths)
    return not row.library or is_listed or not libraries.isdisjoint((_ONE_TYPE + name, _ANY_TYPE))


def _int_type(name: str, row: TypeRow) -> IntType:
    if row.boolean:
        return IntType(name, 1, signed=False, boolean=True)
    return IntType(name, row.bits if isinstance(row.bits, int) else None, row.signed or row.bits == "unbounded")
