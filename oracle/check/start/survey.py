"""Finding out by experiment whether an implementation has a feature: it lacks one whose easy cases it refuses."""

import re
from collections.abc import Iterable, Sequence

from oracle.check.model.features import Feature
from oracle.check.model.scope import Scope
from oracle.check.start.easy import EasyCases
from oracle.drive.adapter import Adapter
from oracle.drive.manifests.manifest import Manifest
from oracle.values import FORMS, Outcome, Question
from oracle.values.outcomes import UNLINKED

# Where an unknown word is passed over, only some operands show that a word such as `abs` did something.
_TRIES_IF_SILENT = 16
_CRASH = re.compile("^SIG|internal compiler error")


class Survey:
    """Takes only the answer `unsupported` for a refusal. It asks no case twice."""

    def __init__(self, scope: Scope, adapter: Adapter) -> None:
        self.easy = EasyCases(scope)
        self._scope, self._adapter = scope, adapter
        self._answers: dict[Question, Outcome] = {}
        self._least_tries = 1

    def verdicts(self, features: Iterable[Feature], tries: int, enough: int | None = None) -> dict[Feature, bool]:
        """Whether it has each feature. One without an easy case is left out.

        A feature is lacking if its first case is refused, and then all of the `tries`, or `enough` of them.
        """
        firsts = {feature: cases[0] for feature in features if (cases := self.easy.of(feature))}
        refused = self.refused(list(firsts.values()))
        tries = max(tries, self._least_tries)
        doubtful = {feature: self.easy.of(feature, tries) for feature, first in firsts.items() if first in refused}
        refused = self._refused_among([case for cases in doubtful.values() for case in cases])
        verdicts = dict.fromkeys(firsts, True)
        for feature, cases in doubtful.items():
            verdicts[feature] = len(refused.intersection(cases)) < min(enough or tries, len(cases))
        return verdicts

    def lacking(self, features: Iterable[Feature], tries: int, enough: int | None = None) -> list[Feature]:
        """Those of the features that `verdicts` finds lacking."""
        return [feature for feature, is_had in self.verdicts(features, tries, enough).items() if not is_had]

    def rule_out(self, features: Sequence[Feature]) -> None:
        """Keeps those features out of all later cases."""
        if features:
            self.easy = EasyCases(self._scope, self.easy.support.without(features))

    def refused(self, questions: Sequence[Question]) -> set[Question]:
        return {question for question, got in self.answers(questions).items() if got.kind == "unsupported"}

    def _refused_among(self, doubtful: Sequence[Question]) -> set[Question]:
        return self.refused(doubtful)

    def answers(self, questions: Sequence[Question]) -> dict[Question, Outcome]:
        fresh = [question for question in dict.fromkeys(questions) if question not in self._answers]
        for start in range(0, len(fresh), size := self._scope.budget.batch):
            batch = fresh[start : start + size]
            self._answers.update(zip(batch, self._adapter.answer(batch), strict=True))
        return {question: self._answers[question] for question in questions}

    def try_at_once(self, questions: Iterable[Question]) -> None:
        """Keeps the right answers that one program gives. For a full implementation, nothing is then left to ask."""
        fresh = [question for question in dict.fromkeys(questions) if question not in self._answers]
        pairs = zip(fresh, self._adapter.at_once(fresh) if fresh else [], strict=False)
        self._answers.update((question, got) for question, got in pairs if got.values == question.expected.values)


class StrictSurvey(Survey):
    """Also takes an error for a refusal. A wrong answer or a signal shows that the feature is there.

    A case is refused too if it gives what its control gives: the same case with an `unknown` word for its operator, or
    with the text for which the operator is `misread`.
    """

    def __init__(
        self,
        scope: Scope,
        adapter: Adapter,
        manifest: Manifest,
        unknown: Adapter | None = None,
        misread: Adapter | None = None,
    ) -> None:
        super().__init__(scope, adapter)
        self._manifest = manifest
        self._unknown, self._misread = (each and StrictSurvey(scope, each, manifest) for each in (unknown, misread))
        self._for_an_unknown_word: dict[str, Outcome] = {}

    def answers(self, questions: Sequence[Question]) -> dict[Question, Outcome]:
        """The outcomes of the questions. None is skipped, however many like it have failed."""
        for question, got in super().answers(questions).items():
            if got.kind == "skipped":
                self._answers[question] = self._adapter.confirm(question)
        return super().answers(questions)

    def refused(self, questions: Sequence[Question]) -> set[Question]:
        answers = self.answers(questions)
        accepted = [question for question, got in answers.items() if not self._is_error(question, got)]
        controls = [*self._with_an_unknown_word(accepted).items(), *self._as_misread(accepted).items()]
        alike = {question for question, control in controls if _gist(answers[question]) == _gist(control)}
        return alike | answers.keys() - accepted

    def _refused_among(self, doubtful: Sequence[Question]) -> set[Question]:
        """Most will be refused, and to halve a small compiler's batch would then take twice the programs."""
        if not (self._manifest.limited and self._manifest.build):
            return super()._refused_among(doubtful)
        return {case for case in doubtful if self.refused([case])}

    def _is_error(self, question: Question, got: Outcome) -> bool:
        # Only a small compiler may say by a crash that it lacks something.
        if got.kind == "rejected" and _CRASH.search(got.text):
            return self._manifest.discover or FORMS[question.case.form].is_statement
        # What the assembler refuses, the compiler has accepted. A name that the linker misses may be a library's.
        spoilt = self._manifest.unassembled and re.search(self._manifest.unassembled, got.text)
        if got.kind == "rejected" and spoilt and not spoilt.groupdict().get("name") and self._manifest.discover:
            return False
        # Where one command compiles and runs, an error in the source is an early end that no signal caused.
        ends_early = got.kind == "crash" and not self._manifest.build and not got.text.startswith("SIG")
        # A compiler may spin on a statement that it does not know.
        spins = got.kind == "hang" and FORMS[question.case.form].is_statement
        return got.kind in ("rejected", "unsupported") or ends_early or spins or got.text.startswith(UNLINKED)

    def _as_misread(self, questions: Sequence[Question]) -> dict[Question, Outcome]:
        misreadable = [question for question in questions if question.case.expression.op in self._manifest.misread]
        return self._misread.answers(misreadable) if self._misread else {}

    def _with_an_unknown_word(self, questions: Sequence[Question]) -> dict[Question, Outcome]:
        """One try in a form tells how it refuses a word. Where it prints numbers instead, each case needs its own."""
        if not self._unknown:
            return {}
        for question in questions:
            if question.case.form not in self._for_an_unknown_word:
                self._for_an_unknown_word[question.case.form] = self._unknown.answers([question])[question]
        outcomes = {question: self._for_an_unknown_word[question.case.form] for question in questions}
        if silent := [question for question, outcome in outcomes.items() if outcome.kind == "value"]:
            self._least_tries = _TRIES_IF_SILENT
        return outcomes | self._unknown.answers(silent)


def _gist(outcome: Outcome) -> object:
    return outcome.kind, outcome.values, outcome.text.partition(":")[0]
