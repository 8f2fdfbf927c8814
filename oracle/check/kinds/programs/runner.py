"""The runner of a stack machine. It lays each failure to its cause, so that one mistake makes one finding."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property

from oracle.check.kinds.programs.pruning import prune
from oracle.check.kinds.programs.requirements import Requirement, suspects, symptom_of
from oracle.check.kinds.programs.scorecard import MachineScorecard
from oracle.check.kinds.programs.witnesses import Witnesses
from oracle.check.kinds.runner import Runner
from oracle.check.model.failures import Failure, Goal
from oracle.drive.batching.quarantine import SKIPPED
from oracle.drive.machine.bytecode import BytecodeAdapter
from oracle.semantics.machines.symptoms import STRAY_OUTPUT
from oracle.values import Outcome, Question
from oracle.values.programs import is_program

_SEARCHES_A_UNIT = 4


class MachineRunner(Runner):
    adapter: BytecodeAdapter
    _topics_that_hung: frozenset[str] = frozenset()

    def ask(self, questions: Sequence[Question], plan: Callable[[int], None]) -> Iterator[tuple[Question, Outcome]]:
        """The answers. A case that would only hang again is skipped, and its witness judged, lest the check pass."""
        witnesses, expressions, stand_ins = self._witnesses, [], set()
        hanging = {each for each, witness in witnesses.of.items() if witness.observed.kind == "hang"}
        for question in questions:
            case, is_whole = question.case, is_program(question.case)
            broken = witnesses.broken_under(case) if hanging or is_whole else []
            hangs = [each for each in broken if each in hanging or (is_whole and each.topic in self._topics_that_hung)]
            if case in witnesses.answers:
                yield question, witnesses.answers[case]
            elif hangs:
                stand_ins.add(hangs[0])
                yield question, SKIPPED
            elif is_whole:
                answer = self.adapter.glance(question) if broken else self.adapter.answer([question])[0]
                self._topics_that_hung |= {each.topic for each in broken if answer.kind == "hang"}
                yield question, witnesses.if_attributable(question, answer)
            else:
                expressions.append(question)
        yield from super().ask(expressions, plan)
        for witness in (witnesses.of[requirement] for requirement in sorted(stand_ins)):
            if witness.question not in questions:
                plan(1)
                yield witness.question, witness.observed

    def attempt(self, questions: Sequence[Question]) -> list[Outcome]:
        """The answers to the tries of a search. A badly cut program may never end, so it gets little patience."""
        answers = iter(self.adapter.answer([each for each in questions if not is_program(each.case)]))
        return [self.adapter.glance(each) if is_program(each.case) else next(answers) for each in questions]

    def causes(self, failures: list[Failure]) -> list[Failure]:
        """The witness behind each failure. What the rule cases do not explain is searched, a few times."""
        found: dict[Requirement, Failure] = {}
        causes, searches = [], 0
        for failure in failures:
            cause = self._witnesses.behind(failure) or self._witnesses.wrong_arithmetic(failure)
            if not cause and is_program(failure.case):
                is_own_cause = failure.case in self._witnesses.answers or symptom_of(failure) == STRAY_OUTPUT
                alike = (found[each] for each in suspects(self.spec, failure) if each in found)
                cause = failure if is_own_cause else next(alike, None)
                if not cause and searches < _SEARCHES_A_UNIT:
                    searches, cause = searches + 1, self._witnesses.wrong_step(failure) or self._pruned(failure)
                    found[suspects(self.spec, cause)[-1]] = cause
                cause = cause or next(iter(found.values()))
            causes.append((cause or failure)._replace(weight=failure.weight))
        return causes

    def goal(self, origin: Failure, is_same: Callable[[Failure], bool]) -> Goal:
        """A goal under which a program never shrinks to one that relies on another broken requirement."""
        if not is_program(origin.case):
            return super().goal(origin, is_same)
        own = set(self._witnesses.broken_under(origin.case))
        return Goal(lambda case: own.issuperset(self._witnesses.broken_under(case)), is_same)

    def hint(self, failure: Failure) -> str:
        is_plain = not is_program(failure.case) or suspects(self.spec, failure)[-1] in self._witnesses.of
        return "" if is_plain else "the plainest programs for this rule pass: it takes these values, or these lines"

    @cached_property
    def scorecard(self) -> MachineScorecard:
        return MachineScorecard(self.scope)

    @cached_property
    def _witnesses(self) -> Witnesses:
        """The witnesses, sought only once they are needed: a replay has no use for them."""
        return Witnesses(self)

    def _pruned(self, failure: Failure) -> Failure:
        search = prune(self.spec, failure, self.goal(failure, lambda other: symptom_of(other) == symptom_of(failure)))
        try:
            cases = next(search)
            while True:
                asked = [] if self.adapter.deadline.is_cut_off else cases
                cases = search.send(list(self._witnesses.failures_among(asked)))
        except StopIteration as end:
            pruned: Failure = end.value
            return pruned
