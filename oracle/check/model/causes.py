"""What a bug is, in terms that do not depend on a seed. A finding, its headline and its known entry come from this."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from oracle.check.model.failures import Key
from oracle.check.model.patterns import CasePattern
from oracle.spec.convert import Model
from oracle.values import Case

Needs = tuple[str, ...]
"""Facts that all failures of a bug have."""

Extent = Mapping[str, Sequence[str]]
"""For some features of a failure, all the values that they take."""


class ScopedMistake(Model, frozen=True, kw_only=True):
    """A mistake, and where it is made. An empty list sets no limit. A `nested` one shows in no single operator."""

    name: str
    forms: tuple[str, ...] = ()
    operators: tuple[str, ...] = ()
    types: tuple[str, ...] = ()
    operands: tuple[str, ...] = ()
    nested: bool = False


@dataclass(frozen=True, kw_only=True)
class Cause:
    """One bug: the `mistakes` that predict its answers, the `pattern` of the cases that fail, or both.

    `needs` and `only` narrow those; `needs` is None where none were looked for. `about` is the headline, if any words
    fit. `key` and `observed` are those of the `example`. A cause `is_presumed` if no experiment has narrowed it down.
    With neither mistakes nor a pattern, it goes by the key.
    """

    name: str
    about: str = ""
    example: Case = field(compare=False)
    key: Key = field(compare=False)
    observed: str = field(compare=False)
    mistakes: tuple[ScopedMistake, ...] = ()
    pattern: CasePattern | None = None
    needs: Needs | None = None
    only: Extent = field(default_factory=dict, compare=False)
    is_presumed: bool = False
