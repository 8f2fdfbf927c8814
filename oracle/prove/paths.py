"""Following a program through all its branches, by running it once for each path."""

from collections import deque
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial, reduce
from typing import Generic, NamedTuple, TypeVar

from oracle.prove.terms import DECIDE, Number, Term, UntranslatableError, choice, negation, term_of

MAX_PATHS = 5000
MAX_BRANCHES = 1000
# A loop that the variables control would otherwise never end. Asking the solver at every branch would be slow.
_ASK_EVERY = 12

_Key = TypeVar("_Key", bound=Hashable)
_Result = TypeVar("_Result")


class Region(NamedTuple):
    """The numbers that a program gives where the test holds."""

    test: Term
    numbers: tuple[Term, ...]


@dataclass
class _Branch(Generic[_Key]):
    """A branch on a test. `taken` has the regions of the paths on which the test holds, once all those have run."""

    test: Term
    taken: dict[_Key, Region] | None = None


class _ImpossibleError(Exception):
    pass


class Paths(Generic[_Key]):
    """Explores a program's paths. `may_hold` is False only for a test that no input of interest meets."""

    def __init__(self, may_hold: Callable[[Term], bool]) -> None:
        self._may_hold = may_hold
        self._branches: list[_Branch[_Key]] = []
        self._decided: dict[int, bool] = {}
        self._is_settled = False

    def settle(self) -> None:
        """Lets no further test hold on this path, whose result nothing that follows can change."""
        self._is_settled = True

    def explore(self, run: Callable[[], tuple[_Key, Sequence[Number]]]) -> dict[_Key, Region]:
        """The region of each key, where a run gives a key and numbers."""
        for _ in range(MAX_PATHS):
            regions = self._follow(run)
            while self._branches and (last := self._branches[-1]).taken is not None:
                regions = _merged(self._branches.pop().test, last.taken, regions)
            if not self._branches:
                return regions
            self._branches[-1].taken = regions
        raise UntranslatableError(f"the solver does not follow more than {MAX_PATHS:,} paths")

    def _follow(self, run: Callable[[], tuple[_Key, Sequence[Number]]]) -> dict[_Key, Region]:
        self._decided, self._is_settled = {}, False
        token = DECIDE.set(self._decide)
        try:
            key, numbers = run()
        except _ImpossibleError:
            return {}
        finally:
            DECIDE.reset(token)
        return {key: Region(term_of(1), tuple(map(term_of, numbers)))}

    def _decide(self, test: Term) -> bool:
        is_negated = test.op == "not"
        plain = test.args[0] if is_negated else test
        if id(plain) not in self._decided:
            if self._is_settled:
                return False
            depth = len(self._decided)
            if depth == len(self._branches):
                self._branch(plain)
            self._decided[id(plain)] = self._branches[depth].taken is None
        return self._decided[id(plain)] != is_negated

    def _branch(self, test: Term) -> None:
        if len(self._branches) >= MAX_BRANCHES:
            raise UntranslatableError(f"the solver does not follow more than {MAX_BRANCHES:,} branches in a row")
        if len(self._branches) % _ASK_EVERY == _ASK_EVERY - 1:
            tests = (each.test if each.taken is None else negation(each.test) for each in self._branches)
            if not self._may_hold(reduce(Term.__and__, tests)):
                raise _ImpossibleError
        self._branches.append(_Branch(test))


def every_way(run: Callable[[], _Result]) -> Iterator[_Result]:
    """What a program gives on each path, whether or not an input takes it. A loop may make them endless.

    Each branch goes both ways before any two are combined, so the first few paths cover most of the program.
    """
    waiting = deque[list[bool]]([[]])
    while waiting:
        start, taken = waiting.popleft(), dict[int, tuple[Term, bool]]()
        token = DECIDE.set(partial(_way, start, taken))
        try:
            result = run()
        finally:
            DECIDE.reset(token)
        yield result
        ways = [way for _, way in taken.values()]
        waiting += ([*ways[:at], not ways[at]] for at in range(len(start), len(ways)))


def _way(start: list[bool], taken: dict[int, tuple[Term, bool]], test: Term) -> bool:
    if id(test) not in taken:
        if (at := len(taken)) >= MAX_BRANCHES:
            raise UntranslatableError(f"there are more than {MAX_BRANCHES:,} branches in a row")
        # This sequence has no period, so it leaves a loop whichever way that ends.
        taken[id(test)] = test, start[at] if at < len(start) else at.bit_count() % 2 == 0
    return taken[id(test)][1]


def _merged(test: Term, taken: dict[_Key, Region], others: dict[_Key, Region]) -> dict[_Key, Region]:
    regions = {}
    for key in {**taken, **others}:
        if key not in others:
            regions[key] = taken[key]._replace(test=test & taken[key].test)
        elif key not in taken:
            regions[key] = others[key]._replace(test=negation(test) & others[key].test)
        else:
            pairs = zip(taken[key].numbers, others[key].numbers, strict=True)
            numbers = tuple(choice(test, first, second) for first, second in pairs)
            regions[key] = Region(choice(test, taken[key].test, others[key].test), numbers)
    return regions
