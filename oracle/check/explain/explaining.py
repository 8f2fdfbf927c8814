"""Finding the causes of a check's failures: first mistakes that predict them, then patterns, then conditions."""

from collections.abc import Callable, Iterable, Iterator, Sequence, Set
from dataclasses import replace
from typing import Any

from oracle.check.explain import words
from oracle.check.explain.built_ins import spoilt_results
from oracle.check.explain.conditions import Conditions
from oracle.check.explain.culprits import culprits_of
from oracle.check.explain.diagnoses import Diagnosis, diagnoses
from oracle.check.explain.experimenter import Experimenter
from oracle.check.explain.generalising import patterns_of
from oracle.check.explain.measuring import measured
from oracle.check.explain.neighbours import in_default_type
from oracle.check.explain.regularities import regularities
from oracle.check.explain.relation import Causes, full_symptom, observed_text
from oracle.check.explain.scopes import loosened, scopes_of
from oracle.check.kinds import kind_of
from oracle.check.kinds.expressions.causes import key_of, symptom
from oracle.check.model.causes import Cause, Needs
from oracle.check.model.failures import WRONG_VALUE, Failure, Key
from oracle.check.model.patterns import CasePattern, OperatorPattern
from oracle.generate.sampling import by_kind
from oracle.semantics.mistakes import vocabulary
from oracle.spec import Spec
from oracle.values import FORMS, Case
from oracle.values.cases import OPERAND

_ROUNDS = 3
_PATTERNS_A_ROUND = 40
_EXAMPLES_A_ROUND = 4
_ASKED_AGAIN = 3


def explain(
    experimenter: Experimenter, failures: Iterable[Failure], known: Sequence[Cause], *, measures: bool
) -> dict[Case, Cause]:
    """The cause of each failure for which one is found. If it `measures` their scopes, they suit a known file."""
    explainer = _Explainer(experimenter, failures, known)
    explainer.find_spoilt_results()
    explainer.find_mistakes(measures=measures)
    explainer.find_patterns()
    explainer.find_culprits()
    explainer.find_conditions()
    return explainer.found


def has_same_cause(
    spec: Spec, own: Cause | None, causes: Sequence[Cause], origin: Failure
) -> Callable[[Failure], bool]:
    """A test of whether a failure that was shrunk from `origin` still has its cause, among all those of the check."""
    # The headline names the mistakes, so they must predict the example.
    mine = [_loosened(spec, replace(own, pattern=None) if own.mistakes else own)] if own else []
    rivals = [each for each in causes if each != own and not Causes(spec, [each]).of(origin)]
    every = Causes(spec, [*mine, *rivals], blames=lambda failure, parts: False)
    allowed = [*mine, every.of(origin)]
    return lambda failure: every.of(failure) in allowed


class _Explainer:
    """Moves failures from `pending`, the simplest first, to the causes that it has `found`."""

    def __init__(self, experimenter: Experimenter, failures: Iterable[Failure], known: Sequence[Cause]) -> None:
        self._experimenter, self._spec = experimenter, experimenter.spec
        self._pending = dict.fromkeys(sorted(failures, key=self._rank))
        self.found: dict[Case, Cause] = {}
        # What one of these explains is no evidence for a further cause.
        self._settled = [cause for cause in known if not cause.is_presumed]

    def find_spoilt_results(self) -> None:
        """Comes first, since a mistake of the operator that uses such a result may fit by chance."""
        for ops, uses, its in spoilt_results(
            self._experimenter, list(self._pending), Causes(self._spec, self._settled)
        ):
            if failures := sorted((each for each in its if each in self._pending), key=self._rank):
                pattern = OperatorPattern((), inner=(OperatorPattern(ops),))
                cause = self._of_pattern(failures[0], pattern, about=words.of_spoilt_result(self._spec, ops, uses))
                self._settled.append(cause)
                self._assign(cause, [*failures, *self._explained_by(cause)])

    def find_mistakes(self, *, measures: bool) -> None:
        spec, known = self._spec, Causes(self._spec, self._settled)
        partial: dict[Cause, list[Failure]] = {}
        for diagnosis in diagnoses(self._experimenter, self._by_key(self._pending), self._settled):
            failures = sorted(diagnosis.failures, key=self._rank)
            cause = self._of_mistakes(diagnosis, failures[0], measures=measures)
            self._take(failures)
            if _is_partial(spec, cause):
                partial[cause] = failures
                continue
            self._settled.append(_loosened(spec, cause))
            # A mistake in how a statement keeps an operand shows under any operator, so its scope hardly limits it.
            if measures and _is_statement(failures[0]) and len({each.case.form for each in failures}) == 1:
                cause = replace(
                    cause, needs=Conditions(self._experimenter, failures[0], known).of_one_bug(failures) or None
                )
            self._assign(cause, failures)
        patterns = self._patterns([failures[0] for failures in partial.values()], len(partial))
        for (cause, failures), pattern in zip(partial.items(), patterns, strict=True):
            alike = self._explained_by(replace(cause, mistakes=(), pattern=pattern)) if pattern else []
            self._assign(replace(cause, pattern=pattern), [*failures, *alike])

    def find_patterns(self) -> None:
        found: dict[Cause, list[Failure]] = {}
        for _ in range(_ROUNDS):
            groups = self._by_key(each for each in self._pending if not _is_statement(each))[:_PATTERNS_A_ROUND]
            for group, pattern in self._with_patterns(groups):
                if pattern is None:
                    self._take(group)
                    continue
                example = group[0]
                cause = self._of_pattern(example, pattern, about=words.of_pattern(self._spec, pattern, example))
                # A later example may show more of an earlier one's bug.
                narrower = [each for each, its in found.items() if self._includes(cause, each, its)]
                earlier = [failure for each in narrower for failure in found.pop(each)]
                found[cause] = [*earlier, *self._take([example, *self._explained_by(cause)])]
        for cause, failures in found.items():
            self._split_by_answers(cause, failures)

    def find_culprits(self) -> None:
        """For composed statements. Two sets of operators that share one are of one bug."""
        found: dict[frozenset[str], list[Failure]] = {}
        tried: set[Failure] = set()
        for _ in range(_ROUNDS):
            # Each one that does not build costs many builds.
            built = (
                each for each in self._pending if FORMS[each.case.form].recipe and each.observed.kind != "rejected"
            )
            examples = _wrong_values_first(each for each in built if each not in tried)[:_EXAMPLES_A_ROUND]
            tried.update(examples)
            for example, ops in zip(examples, culprits_of(self._experimenter, examples), strict=True):
                if not ops or example not in self._pending:
                    continue
                same = [each for each in found if each & ops]
                failures = [*(failure for each in same for failure in found.pop(each)), example]
                joined = ops.union(*same)
                found[joined] = self._take([*failures, *self._explained_by(self._of_culprits(failures[0], joined))])
        for ops, failures in found.items():
            self._settled.append(cause := self._of_culprits(failures[0], ops))
            self._assign(cause, failures)

    def find_conditions(self) -> None:
        """For statements."""
        settled = Causes(self._spec, self._settled)
        statements = _wrong_values_first(filter(_is_statement, self._pending))
        for alike in by_kind(statements, lambda each: (each.case.form, full_symptom(each))):
            alike = [each for each in alike if each in self._pending]
            if not any(self._experimenter.ask(each.case for each in alike[:_ASKED_AGAIN]).values()):
                continue
            construct = FORMS[alike[0].case.form].construct
            pattern = OperatorPattern((construct,) if construct else ())
            for needs, failures in Conditions(self._experimenter, alike[0], settled).split(self._take(alike)):
                cause = self._of_pattern(failures[0], pattern, needs, words.of_lone_operators(self._spec, failures))
                self._assign(cause, [*failures, *self._explained_by(cause)])

    def _split_by_answers(self, cause: Cause, failures: list[Failure]) -> None:
        """Where the answers show several bugs, each gets a cause. Only the examples then tell those apart."""
        assert cause.pattern
        for needs, its in regularities(self._spec, failures, has_whole_grid=self._experimenter.has_whole_grid):
            self._assign(self._of_pattern(its[0], cause.pattern, needs), its)
            cause, failures = replace(cause, about=""), [each for each in failures if each not in its]
        self._assign(cause, failures)

    def _of_mistakes(self, diagnosis: Diagnosis, example: Failure, *, measures: bool) -> Cause:
        seen = scopes_of(self._spec, diagnosis.occurrences)
        return self._cause(
            example,
            name=" in ".join(filter(None, [" and ".join(diagnosis.names), diagnosis.area])),
            about=words.of_mistakes(self._spec, diagnosis.names, seen, example.case),
            mistakes=measured(self._experimenter, diagnosis.occurrences) if measures else seen,
        )

    def _of_culprits(self, example: Failure, ops: Set[str]) -> Cause:
        pattern = OperatorPattern(tuple(op for op in self._spec.operators if op in ops))
        return self._of_pattern(example, pattern, (), words.of_culprits(self._spec, pattern, example))

    def _of_pattern(self, example: Failure, pattern: CasePattern, needs: Needs | None = None, about: str = "") -> Cause:
        name = f"{' '.join(filter(None, reversed(full_symptom(example))))} of {pattern} in {example.case.form}"
        name = f"{name} where {', '.join(needs)}" if needs else name
        return self._cause(example, name=name, about=about, pattern=pattern, needs=needs)

    def _cause(self, example: Failure, **fields: Any) -> Cause:
        spec = self._spec
        return Cause(example=example.case, key=key_of(spec, example), observed=observed_text(spec, example), **fields)

    def _with_patterns(self, groups: Sequence[list[Failure]]) -> Iterator[tuple[list[Failure], CasePattern | None]]:
        """Each group whose first failure is still pending when its turn comes, with the pattern of that failure.

        Those that are alike in their innermost operator wait for one another: one pattern often explains them all.
        """
        patterns: dict[Failure, CasePattern | None] = {}
        for group in (each for each in groups if each[0] in self._pending):
            if group[0] not in patterns:
                waiting = (each[0] for each in groups if each[0] in self._pending)
                examples = [alike[0] for alike in by_kind(waiting, self._innermost) if alike[0] not in patterns]
                patterns.update(zip(examples, self._patterns(examples, len(groups)), strict=True))
            yield group, patterns[group[0]]

    def _innermost(self, failure: Failure) -> Key:
        """Its key, without the operators around the innermost."""
        key = key_of(self._spec, failure)
        return key._replace(op=key.op.partition(" in ")[0])

    def _patterns(self, examples: Sequence[Failure], experiments: int) -> list[CasePattern | None]:
        return patterns_of(self._experimenter, examples, Causes(self._spec, self._settled), experiments)

    def _explained_by(self, cause: Cause) -> list[Failure]:
        return list(filter(Causes(self._spec, [cause], self._blames).of, self._pending))

    def _assign(self, cause: Cause, failures: list[Failure]) -> None:
        self.found.update((failure.case, cause) for failure in self._take(failures))

    def _take(self, failures: list[Failure]) -> list[Failure]:
        """The same failures without repeats, which are now no longer pending."""
        for failure in failures:
            self._pending.pop(failure, None)
        return list(dict.fromkeys(failures))

    def _includes(self, cause: Cause, earlier: Cause, failures: Sequence[Failure]) -> bool:
        is_alike = (cause.key.form, cause.key.symptom) == (earlier.key.form, earlier.key.symptom)
        return is_alike and all(map(Causes(self._spec, [cause]).of, failures))

    def _blames(self, failure: Failure, parts: list[Case]) -> bool:
        """A part has the wrong type. That is no cause if plainer types put the part right, and the case still fails."""
        plain, *plain_parts = (in_default_type(self._spec, case) for case in (failure.case, *parts))
        answers = self._experimenter.ask([*parts, plain, *plain_parts])
        return any(map(answers.get, parts)) and (not answers.get(plain) or any(map(answers.get, plain_parts)))

    def _rank(self, failure: Failure) -> tuple[object, ...]:
        return kind_of(failure.case.form).complexity(self._spec, failure.case)

    def _by_key(self, failures: Iterable[Failure]) -> list[list[Failure]]:
        return by_kind(failures, lambda each: key_of(self._spec, each))


def _loosened(spec: Spec, cause: Cause) -> Cause:
    return replace(cause, mistakes=tuple(loosened(spec, cause.mistakes)))


def _is_partial(spec: Spec, cause: Cause) -> bool:
    """Whether a value is wrong only next to some other operator, which is more than a mistake can say."""
    table = spec.derived(vocabulary)
    is_nested = all(scope.nested and not table[scope.name].retypes for scope in cause.mistakes)
    return is_nested and not FORMS[cause.key.form].is_statement


def _wrong_values_first(failures: Iterable[Failure]) -> list[Failure]:
    """What uses a wrong value may trap or crash, so its cause may explain those too."""
    return sorted(failures, key=lambda each: symptom(each) != WRONG_VALUE)


def _is_statement(failure: Failure) -> bool:
    """Whether it needs facts. An operand that fails alone has its pattern, whatever statement keeps it."""
    return FORMS[failure.case.form].is_statement and failure.case.expression.op != OPERAND
