"""The space of triples and small expressions as Hypothesis strategies, and a repeatable search in that space."""

import gc
import random
from collections.abc import Callable, Hashable, Sequence
from contextlib import suppress
from functools import partial
from typing import Generic, TypeVar

import hypothesis
from hypothesis import strategies as st
from hypothesis.errors import NoSuchExample, Unsatisfiable

from oracle.generate import odds
from oracle.generate.builder import Builder
from oracle.generate.catalogue import Catalogue
from oracle.generate.grammar import grammar_of
from oracle.generate.operands import single
from oracle.generate.trees import tree
from oracle.semantics.operation import Operation
from oracle.values import Case, Form
from oracle.values.forms import SIMPLEST

_Item = TypeVar("_Item")
_Example = TypeVar("_Example", bound=Hashable)
_COIN = st.booleans()


class Drawn:
    """A source whose choices Hypothesis makes, and so can steer and shrink.

    They are all coin flips, so that a seed gives the same ones anywhere. Among integers, Hypothesis mixes in constants
    from whichever modules are loaded, and caches them in the current folder. Neither has a setting.
    """

    def __init__(self, draw: st.DrawFn) -> None:
        self._draw = draw

    def below(self, limit: int) -> int:
        # Where the limit is no power of two, a further digit evens out the odds.
        count = limit.bit_length() + 1 if limit & limit - 1 else limit.bit_length() - 1
        return self.bits(count) * limit >> count

    def bits(self, count: int) -> int:
        number = 0
        for _ in range(count):
            number = 2 * number + self._draw(_COIN)
        return number

    def pick(self, items: Sequence[_Item]) -> _Item:
        return items[self.below(len(items))]

    def chance(self, probability: float) -> bool:
        """Whether a fraction is among the highest. Its binary digits are drawn only until they decide that."""
        low, width = 0.0, 1.0
        while low < 1 - probability < low + width:
            width /= 2
            low += width if self._draw(_COIN) else 0
        return low >= 1 - probability


@st.composite
def triples(draw: st.DrawFn, groups: Sequence[Sequence[Operation]], form: Form = SIMPLEST) -> Case:
    """An operator with its operands, such as (`div`, a, b). `groups` has the operations of each operator."""
    source = Drawn(draw)
    return single(source, source.pick(source.pick(groups)), form)


@st.composite
def expressions(
    draw: st.DrawFn,
    catalogue: Catalogue,
    form: Form = SIMPLEST,
    sizes: Sequence[int] = odds.SMALL_TREE_SIZE,
    source: type[Drawn] = Drawn,
) -> Case:
    """Expressions of about so many operators, which have a value."""
    question = Builder(grammar_of(catalogue), form, source(draw)).question(partial(tree, sizes=sizes))
    if question is None or question.case.form != form.name:
        hypothesis.reject()
    return question.case


@st.composite
def either(draw: st.DrawFn, usual: st.SearchStrategy[_Item], other: st.SearchStrategy[_Item], share: float) -> _Item:
    """As `usual | other`, with that share of the other, and by coin flips alone."""
    return draw(other if Drawn(draw).chance(share) else usual)


class _Stopped(BaseException):
    """Ends a search at once. Hypothesis would take any `Exception` for a failure to shrink."""


class Exploration(Generic[_Example]):
    """A search of up to `count` examples. It is the same for the same seed and release of Hypothesis.

    With `rule_of`, it steers toward examples whose rule no earlier example had.
    """

    def __init__(
        self,
        strategy: st.SearchStrategy[_Example],
        count: int,
        seed: int,
        rule_of: Callable[[_Example], Hashable] | None = None,
    ) -> None:
        self._strategy, self._count, self._seed, self._rule_of = strategy, count, seed, rule_of

    def examples(self) -> list[_Example]:
        """The different examples. They can then be asked in one batch, where an answer costs a compile."""
        found: dict[_Example, None] = {}

        def collect(example: _Example) -> bool:
            if len(found) == self._count:
                raise _Stopped
            found[example] = None
            return False

        self._search(collect)
        return list(found)

    def shrink(
        self, failing: _Example, fails: Callable[[_Example], bool], tries: int, may_try: Callable[[_Example], bool]
    ) -> None:
        """Searches again as far as that example, and shrinks it by asking `fails` about that many others at most."""
        verdicts: dict[_Example, bool] = {}

        def is_failing(example: _Example) -> bool:
            if example == failing:
                verdicts[example] = True
            elif verdicts and example not in verdicts and may_try(example):
                if len(verdicts) > tries:
                    raise _Stopped
                verdicts[example] = fails(example)
            return verdicts.get(example, False)

        self._search(is_failing)

    def _search(self, is_failing: Callable[[_Example], bool]) -> None:
        rules: set[Hashable] = set()
        errors: list[Exception] = []

        def test(example: _Example) -> bool:
            try:
                if self._rule_of:
                    # Each new rule scores highest so far, so Hypothesis goes on by mutating the example that met it.
                    is_new = (rule := self._rule_of(example)) not in rules
                    rules.add(rule)
                    hypothesis.target(len(rules) if is_new else 0)
                return is_failing(example)
            except Exception as error:
                errors.append(error)
                raise _Stopped from None

        settings = hypothesis.settings(
            # Different choices often give the same example.
            max_examples=2 * self._count + 1,
            phases=[hypothesis.Phase.generate, hypothesis.Phase.target, hypothesis.Phase.shrink],
            database=None,
            deadline=None,
            derandomize=False,
            print_blob=False,
            backend="hypothesis",
            verbosity=hypothesis.Verbosity.quiet,
        )
        with suppress(NoSuchExample, Unsatisfiable, _Stopped):
            hypothesis.find(self._strategy, test, settings=settings, random=random.Random(self._seed))
        # The search leaves tens of megabytes in cycles.
        gc.collect()
        if errors:
            raise errors[0]


def sample(strategy: st.SearchStrategy[_Example], count: int, seed: int) -> list[_Example]:
    """Up to `count` different examples."""
    return Exploration(strategy, count, seed).examples()
