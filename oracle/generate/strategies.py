"""The generators as Hypothesis strategies, and a way to draw a batch from one."""

import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TypeVar
from unittest import mock

import hypothesis
from hypothesis import configuration
from hypothesis import strategies as st
from hypothesis.internal.conjecture import providers

from oracle.generate.catalogue import Catalogue
from oracle.generate.source import pick
from oracle.generate.trees import Grower, single
from oracle.semantics.operation import Operation
from oracle.values import Case

_Example = TypeVar("_Example")
_patching = threading.Lock()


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
def triples(draw: st.DrawFn, groups: Sequence[Sequence[Operation]], form: str = "runtime") -> Case:
    """One operator on random operands; `groups` has the operations of each operator."""
    source = Drawn(draw)
    return single(source, pick(source, pick(source, groups)), form)


def expressions(catalogue: Catalogue, form: str = "runtime") -> st.SearchStrategy[Case]:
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
    """Up to `count` examples, the same ones for the same seed and release of Hypothesis."""
    examples: list[_Example] = []
    if count <= 0:
        return examples

    @hypothesis.seed(seed)
    @hypothesis.settings(
        max_examples=count,
        database=None,
        deadline=None,
        derandomize=False,
        phases=[hypothesis.Phase.generate],
        suppress_health_check=list(hypothesis.HealthCheck),
        verbosity=hypothesis.Verbosity.quiet,
    )
    @hypothesis.given(strategy)
    def collect(example: _Example) -> None:
        examples.append(example)

    with _patching, _isolated():
        collect()
    return examples


@contextmanager
def _isolated() -> Iterator[None]:
    """Hypothesis mixes in constants from whichever modules are loaded, and caches them in the current folder.

    The first would make a seed's cases depend on the process, and the second would litter. Neither has a setting.
    """
    if hasattr(providers, "_get_local_constants"):
        providers.CONSTANTS_CACHE.cache.clear()
        with mock.patch.object(providers, "_get_local_constants", providers.Constants):  # type: ignore[attr-defined]
            yield
        providers.CONSTANTS_CACHE.cache.clear()
        return
    with TemporaryDirectory(prefix="intoracle-") as folder:
        configuration.set_hypothesis_home_dir(Path(folder))
        yield
        configuration.set_hypothesis_home_dir(None)
