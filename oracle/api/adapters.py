"""Implementations that are Python code, and run in the process of the check."""

import inspect
import operator
import re
from collections.abc import Callable, Collection, Sequence
from functools import partial
from typing import Any, ClassVar

import numpy as np

from oracle.api.expectations import plain
from oracle.drive import adapter
from oracle.drive.manifests.implementation import Implementation
from oracle.drive.manifests.manifest import Manifest
from oracle.drive.system.timer import Overdue
from oracle.errors import BrokenImplementationError, OracleError, way_out
from oracle.spec import Spec
from oracle.syntax.write import writer
from oracle.values import FORMS, Outcome, Question, Value
from oracle.values.cases import leaves
from oracle.values.forms import SIMPLEST
from oracle.values.text import excerpt

Traps = tuple[type[BaseException], ...]

_OBSERVABLE = ("value", "trap", "rejected", "crash", "hang", "unsupported")
# Only the built-in protocol can judge a whole program.
_FORMS = [form.name for form in FORMS.values() if form.kind == "expression"]
# A wrong shift can give a number that would take hours to print.
_SPARE_BITS = 10_000


class Adapter(adapter.Adapter):
    """Subclass it and write `answer`, to take cases in batches, as text, or nested.

    `forms` are those that it can put, the simplest first. With `nests`, it is also sent nested expressions.
    """

    forms: ClassVar[Sequence[str]] = (SIMPLEST.name,)

    def source(self, question: Question) -> str:
        """The case in the language's notation, after the declarations of its variables."""
        write, case = writer(self.spec.in_form(question.case.form)), question.case
        return f"{write.declarations(case.expression)} {write.case(case)}".strip()


def from_adapter(kind: type[adapter.Adapter], name: str | None) -> Implementation:
    if inspect.isabstract(kind):
        raise OracleError(f"{kind.__name__} has no method answer(questions)")
    forms = tuple(getattr(kind, "forms", Adapter.forms))
    for form in forms or [""]:
        if form not in _FORMS:
            raise OracleError(f"{kind.__name__}.forms: '{form}' is no form of an expression; {way_out(form, _FORMS)}")
    return _implementation(kind, name, forms, lambda spec: _Guarded(kind(spec)))


def from_function(
    function: Callable[..., object], name: str | None, traps: Traps, spec: Spec, types: Sequence[str]
) -> Implementation:
    """The implementation that calls a function. `types` are those that the check is limited to, or empty."""
    usable = {spec.type(each).name for each in types} or set(spec.types)
    numbers = [each for each, kind in spec.types.items() if each in usable and not kind.boolean]
    is_told = _takes_types(function)
    if len(numbers) > 1 and not is_told:
        raise OracleError(
            f"the function could not tell {numbers[0]} from {numbers[1]}: give it a keyword parameter `types`, "
            f"or check one type, as in types='{spec.default_type.name}'"
        )
    make = partial(_FunctionAdapter, function=function, traps=traps, usable=None if is_told else usable)
    return _implementation(function, name, Adapter.forms, make)


def _implementation(
    code: object, name: str | None, forms: Sequence[str], make: Callable[[Spec], adapter.Adapter]
) -> Implementation:
    name = name or str(getattr(code, "__name__", type(code).__name__))
    label = re.sub(r"[^\w+.-]+", "-", name).strip("-") or "python"
    return Implementation(label, label, Manifest(format=1, name=label, forms=tuple(forms)), in_process=make)


def _takes_types(function: Callable[..., object]) -> bool:
    try:
        parameter = inspect.signature(function).parameters.get("types")
    except ValueError:
        return False
    return parameter is not None and parameter.kind in (parameter.KEYWORD_ONLY, parameter.POSITIONAL_OR_KEYWORD)


class _FunctionAdapter(adapter.Adapter):
    """Calls a function for each case.

    `usable` are the only types that the function may be given, or None where it is told them.
    """

    def __init__(
        self, spec: Spec, function: Callable[..., object], traps: Traps, usable: Collection[str] | None
    ) -> None:
        super().__init__(spec)
        self._function, self._traps, self._usable = function, traps, usable

    def answer(self, questions: Sequence[Question]) -> list[Outcome]:
        return [self._call(question) for question in questions]

    def _call(self, question: Question) -> Outcome:
        op, operands = question.case.expression.op, leaves(question.case.expression)
        types = tuple(leaf.type for leaf in operands)
        if self._usable is not None and any(name not in self._usable for name in types):
            return Outcome("unsupported")
        numbers = [plain(self.spec, leaf.type, leaf.value) for leaf in operands]
        try:
            result = self._function(op, *numbers, **({"types": types} if self._usable is None else {}))
        except (KeyboardInterrupt, Overdue):
            raise
        except self._traps as error:
            return Outcome("trap", text=_told(error))
        # A call of sys.exit(0) must not end the check as a success.
        except (Exception, SystemExit) as error:
            return Outcome("crash", text=_told(error))
        return Outcome("unsupported") if result is NotImplemented else self._outcome(question, result)

    def _outcome(self, question: Question, result: object) -> Outcome:
        parts: list[Any] = list(result) if isinstance(result, tuple | list) else [result]
        try:
            numbers = [operator.index(bool(part) if isinstance(part, np.bool_) else part) for part in parts]
        except TypeError:
            return Outcome("crash", text=f"returned a {type(result).__name__}, not an integer or a tuple of them")
        most = _SPARE_BITS + sum(value.number.bit_length() for value in question.expected.values)
        if not numbers or max(map(int.bit_length, numbers)) > most:
            return Outcome("crash", text=f"returned {f'more than {most:,} bits' if numbers else 'no value'}")
        wanted = [value.type for value in question.expected.values]
        types = wanted if len(wanted) == len(numbers) else [""] * len(numbers)
        if isinstance(result, bool | np.bool_) and self._is_flag(question):
            types = ["bool"]
        return Outcome("value", tuple(map(Value, types, numbers)))

    def _is_flag(self, question: Question) -> bool:
        """True for a truth that the language gives as a number, so that True also stands for Forth's -1."""
        op = question.case.expression.op
        tests = self.spec.function(op).family in ("comparison", "logical")
        return tests and self.spec.operator(op).result != "chosen" and not self.spec.truth_type.boolean


def _told(error: BaseException) -> str:
    return excerpt(f"{type(error).__name__}: {error}".removesuffix(": "), 160)


class _Guarded(adapter.Adapter):
    """Holds a user's adapter to the protocol. Its exceptions pass, since they are faults of the adapter itself."""

    def __init__(self, inner: adapter.Adapter) -> None:
        super().__init__(inner.spec)
        self._inner, self.nests, self.writes_source = inner, inner.nests, inner.writes_source

    def answer(self, questions: Sequence[Question]) -> list[Outcome]:
        name, answers = type(self._inner).__name__, list(self._inner.answer(questions))
        if len(answers) != len(questions):
            raise BrokenImplementationError(f"{name} gave {len(answers)} answers to {len(questions)} questions")
        for each in answers:
            if not isinstance(each, Outcome) or each.kind not in _OBSERVABLE or not all(map(_is_value, each.values)):
                raise BrokenImplementationError(
                    f"{name} answered {excerpt(repr(each), 100)}, which is no Outcome "
                    f"such as Outcome('value', (Value('', 7),)); the kinds are {', '.join(_OBSERVABLE)}"
                )
        return [each._replace(values=tuple(each.values)) for each in answers]

    def reproducer(self, question: Question) -> str:
        return self._inner.reproducer(question)


def _is_value(value: object) -> bool:
    return isinstance(value, Value) and isinstance(value.number, int)
