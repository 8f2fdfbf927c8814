"""Rendering a manifest's templates, and the values that they see. `docs/adapters.md` lists those."""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property, lru_cache, partial
from itertools import accumulate, count
from typing import Any, NamedTuple

from oracle.drive.manifests.implementation import Implementation
from oracle.drive.manifests.sources import environment_for, failure_in
from oracle.drive.programs.parts import PartView, PartWriter, Reads, TypeView
from oracle.drive.programs.records import shown_type
from oracle.errors import OracleError
from oracle.semantics import expected
from oracle.semantics.evaluate import result_types
from oracle.semantics.statements.lowering import lower
from oracle.spec import Spec
from oracle.syntax.code import CodeWriter, source_of
from oracle.syntax.write import Writer
from oracle.values import FORMS, Case, Leaf, Outcome, Question, Rule
from oracle.values.cases import is_nested, leaves, variables
from oracle.values.shapes import shape_of
from oracle.values.sheets import Sheet


class _Notation:
    """A language as it is written in one form."""

    def __init__(self, language: Spec, form: str, patterns: Mapping[str, str]) -> None:
        self.spec = spec = language.in_form(form)
        self.patterns, self.is_statement = patterns, FORMS[form].is_statement
        self.writer = Writer(spec, patterns)
        self.types = {name: TypeView(spec, name) for name in spec.types}
        self.variable = lru_cache(maxsize=512)(partial(ValueView, self))
        self.part_writers: dict[tuple[Reads, bool], PartWriter] = {}
        self.modules = 0
        """How often a template has had a statement tree written."""
        self._code_writer: tuple[tuple[object, ...], CodeWriter] | None = None

    def code_writer(self, operand: str, spell: "Spell | None", changes: Mapping[str, Any]) -> CodeWriter:
        """The writer for the table's notation with those changes. Only the latest is kept."""
        key = operand, spell, changes
        if not self._code_writer or self._code_writer[0] != key:
            if not (notation := self.spec.table.statements.notation):
                raise OracleError(f"the table {self.spec.name} has no notation for statements")
            spelling = (lambda leaf: spell(ValueView(self, 0, leaf))) if spell else None
            self._code_writer = key, CodeWriter(self.spec, notation.changed(changes), self.patterns, operand, spelling)
        return self._code_writer[1]


class CodeView(NamedTuple):
    """The `Code` of a case, and the type that it returns."""

    outside: str
    locals: str
    body: str
    function: str
    type: TypeView


class ValueView:
    """A variable, or an expected value."""

    __slots__ = ("_notation", "name", "position", "type", "value")

    def __init__(self, notation: _Notation, position: int, leaf: Leaf) -> None:
        self._notation, self.position = notation, position
        self.name, self.type, self.value = leaf.name, notation.types.get(leaf.type), leaf.value

    @property
    def literal(self) -> str:
        return self._notation.writer.literal(self.type.name, self.value) if self.type else str(self.value)


Spell = Callable[[ValueView], str]


class _Respelling(PartWriter):
    def __init__(self, notation: _Notation, reads: Reads, spell: Spell) -> None:
        super().__init__(notation.spec, notation.patterns, notation.types, reads)
        self._notation, self.spell = notation, spell

    def literal(self, type_name: str, number: int) -> str:
        return self.spell(ValueView(self._notation, 0, Leaf(type_name, number)))


class CaseView:
    """A case, or a shape. A shape's variables have no meaningful values, and it is its own `shape`."""

    def __init__(self, notation: _Notation, index: int, case: Case, outcome: Outcome | None = None) -> None:
        self._notation, self._case, self._outcome = notation, case, outcome
        self.index, self.form, self.op, self.statement = index, case.form, case.expression.op, notation.is_statement
        self.variables = list(map(notation.variable, count(), variables(case.expression)))
        self.of_shape: CaseView | None = None

    @property
    def shape(self) -> "CaseView":
        return self.of_shape or self

    @property
    def source(self) -> str:
        return source_of(self._notation.writer, self._case)

    def code(
        self,
        id: object = None,
        name: str = "",
        *,
        operand: str = "",
        spell: Spell | None = None,
        notation: Mapping[str, Any] | None = None,
        flat: bool = False,
    ) -> CodeView:
        """The statements that return what the form shows, in the table's notation."""
        own, id = self._notation, str(self.index if id is None else id)
        if not FORMS[self.form].is_statement:
            raise ValueError(f"code() writes statements, and this case is in the {self.form} form; test `statement`")
        module = lower(own.spec, self._case)
        writer = own.code_writer(operand, spell, notation or {})
        code = writer.code(module, id, name or f"compute{id}", variables(self._case.expression), is_flat=flat)
        own.modules += 1
        return CodeView(*code, own.types[module.type])

    @property
    def composed(self) -> bool:
        return bool(FORMS[self.form].recipe)

    def spelt(self, spell: Spell, read: str = "") -> str:
        """`source`, with each literal as a template's macro writes it, and each variable as the pattern reads it."""
        return source_of(self._writer(Reads(read), spell), self._case)

    def part(self, read: str = "", own: str = "", counter: str = "", spell: Spell | None = None) -> PartView:
        """The whole expression, to be taken apart. The patterns say how variables are read."""
        return PartView(self._writer(Reads(read, own, counter), spell), self._case.expression)

    def _writer(self, reads: Reads, spell: Spell | None) -> PartWriter:
        """The writer for those reads and that macro.

        Each rendering has macros of its own, so only the writer for the latest one is kept.
        """
        notation, key = self._notation, (reads, bool(spell))
        found = notation.part_writers.get(key)
        if found is None or getattr(found, "spell", None) is not spell:
            plain = notation.spec, notation.patterns, notation.types, reads
            found = notation.part_writers[key] = _Respelling(notation, reads, spell) if spell else PartWriter(*plain)
        return found

    @property
    def repeated(self) -> list[ValueView]:
        """The variables that are read more than once."""
        names = [leaf.name for leaf in leaves(self._case.expression)]
        return [variable for variable in self.variables if names.count(variable.name) > 1]

    @property
    def nested(self) -> bool:
        return is_nested(self._case.expression)

    @property
    def declarations(self) -> str:
        return self._notation.writer.declarations(self._case.expression)

    @property
    def spelling(self) -> str:
        return self._notation.spec.operator(self.op).spelling

    @property
    def type(self) -> TypeView:
        return self._notation.types[shown_type(self._notation.spec, self._case)]

    @property
    def offsets(self) -> list[int]:
        """Where each variable starts in a row of cells, and then where the row ends."""
        return list(accumulate((variable.type.size for variable in self.variables if variable.type), initial=0))

    @property
    def results(self) -> list[TypeView]:
        return [self._notation.types[kind.name] for kind in result_types(self._notation.spec, self._case.expression)]

    @property
    def irregular(self) -> bool:
        """True where the table has no rule for the result's type."""
        return self._notation.spec.operator(self.op).result == "irregular"

    @property
    def immediate(self) -> bool:
        """True where the last operand is a field of the instruction."""
        return self._notation.spec.operator(self.op).immediate is not None

    @property
    def rule(self) -> Rule | None:
        return self._expected.rule

    @cached_property
    def expected(self) -> list[ValueView]:
        """The values that it must give, or none where it must trap."""
        return [ValueView(self._notation, at, Leaf(*value)) for at, value in enumerate(self._expected.values)]

    @cached_property
    def _expected(self) -> Outcome:
        return self._outcome or expected(self._notation.spec, self._case)


class SheetView(NamedTuple):
    number: int
    variables: list[ValueView]
    sources: list[str]

    def lines(self, pattern: str) -> str:
        """A line for each expression, with its position and its source in the place of `%d` and `%s`."""
        return "\n".join(map(pattern.__mod__, enumerate(self.sources)))


class Templates:
    def __init__(self, spec: Spec, implementation: Implementation) -> None:
        self._spec, self._manifest, self._lacks = spec, implementation.manifest, implementation.lacks
        self._sources, self._in_survey = implementation.templates, implementation.in_survey
        self._environment = environment_for(tuple(self._sources.items()))
        self._notations: dict[str, _Notation] = {}

    @cached_property
    def helpers(self) -> dict[str, str]:
        """The files that go with every program."""
        return {name: self.render(template) for name, template in self._manifest.helpers.items()}

    def view(self, index: int, case: Case, outcome: Outcome | None = None) -> CaseView:
        return CaseView(self._notation(case.form), index, case, outcome)

    def sheet(self, number: int, sheet: Sheet) -> SheetView:
        notation = self._notation(sheet.shapes.form)
        named = [ValueView(notation, at, leaf._replace(value=0)) for at, leaf in enumerate(sheet.variables, 1)]
        return SheetView(number, named, notation.writer.shapes(sheet.shapes))

    def modules_written(self, form: str) -> int:
        return self._notation(form).modules

    def _notation(self, form: str) -> _Notation:
        if form not in self._notations:
            self._notations[form] = _Notation(self._spec, form, self._manifest.patterns)
        return self._notations[form]

    def cases(self, questions: Sequence[Question], shapes: Mapping[Case, CaseView]) -> list[CaseView]:
        views = [self.view(at, *question) for at, question in enumerate(questions)]
        for view, question in zip(views, questions, strict=True):
            view.of_shape = shapes[shape_of(question.case)]
        return views

    def render(self, template: str, **names: Any) -> str:
        values, lacks = self._manifest.values, self._lacks
        types = [TypeView(self._spec, name) for name in self._spec.types if name not in lacks.types]
        try:
            text = self._environment.get_template(template).render(
                types=types,
                parameters=self._spec.parameters,
                built_for=self._manifest.built_for,
                values=values,
                lacks=lacks,
                libraries=self._spec.libraries,
                survey=self._in_survey,
                **{"sheets": (), "bit": None, **names},
            )
            # An escape can make a lone surrogate, which no file takes.
            text.encode()
        except OracleError:
            raise
        # A template is the user's program, and can fail as any Python does.
        except Exception as error:
            raise failure_in(self._sources, template, error) from None
        return text
