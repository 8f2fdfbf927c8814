"""The generators as Hypothesis strategies, and a way to draw a batch from one."""

from collections.abc import Sequence
from functools import cache
from typing import Any, TypeVar

import hypothesis
from hypothesis import strategies as st

from oracle.generate.catalogue import Catalogue
from oracle.generate.choices import Seeded, pick
from oracle.generate.trees import Grower, single
from oracle.semantics.operation import Operation
from oracle.values import Case, Form
from oracle.values.forms import SIMPLEST

_Example = TypeVar("_Example")
_CHOICE_BYTES = 1 << 13
# After this many rejected or repeated examples in a row, a strategy is taken to have no more.
_MISSES = 100
# Each turns another share of the bytes into zeros, which give simple cases and small numbers.
_LEANINGS = [bytes(byte if byte % step else 0 for byte in range(256)) for step in (256, 7, 3)]


@cache
def _numbers(limit: int) -> st.SearchStrategy[int]:
    return st.integers(0, limit - 1)


class Drawn:
    """A source whose choices Hypothesis makes, and so can shrink."""

    def __init__(self, draw: st.DrawFn) -> None:
        self._draw = draw

    def below(self, limit: int) -> int:
        return self._draw(_numbers(limit)) if limit > 1 else 0

    def bits(self, count: int) -> int:
        return self.below(1 << count)


@st.composite
def triples(draw: st.DrawFn, groups: Sequence[Sequence[Operation]], form: Form = SIMPLEST) -> Case:
    """One operator on random operands; `groups` has the operations of each operator."""
    source = Drawn(draw)
    return single(source, pick(source, pick(source, groups)), form)


def expressions(catalogue: Catalogue, form: Form = SIMPLEST) -> st.SearchStrategy[Case]:
    """Nested expressions that have a value."""
    grower = Grower(catalogue, form)

    @st.composite
    def grown(draw: st.DrawFn) -> Case:
        question = grower.question(Drawn(draw))
        if question is None:
            hypothesis.reject()
        return question.case

    return grown()


def sample(strategy: st.SearchStrategy[_Example], count: int, seed: int) -> list[_Example]:
    """Up to `count` examples, the same ones for the same seed and release of Hypothesis.

    Hypothesis gets its choices from us, as from a fuzzer. Left to itself, it mixes in constants from whichever modules
    are loaded, and caches them in the current folder. Neither has a setting.
    """
    drawn: list[_Example] = []

    @hypothesis.settings(database=None, deadline=None, verbosity=hypothesis.Verbosity.quiet)
    @hypothesis.given(strategy)
    def collect(example: _Example) -> None:
        drawn.append(example)

    test: Any = collect
    feed, source = test.hypothesis.fuzz_one_input, Seeded("sample", seed)
    examples: dict[bytes, _Example] = {}
    misses = 0
    while len(examples) < count and misses < _MISSES:
        choices = feed(source.bits(8 * _CHOICE_BYTES).to_bytes(_CHOICE_BYTES).translate(pick(source, _LEANINGS)))
        if choices is None or choices in examples:
            misses += 1
        else:
            examples[choices], misses = drawn[-1], 0
    return list(examples.values())
