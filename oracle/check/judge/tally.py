"""Counting what was judged."""

from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field

from oracle.check.kinds import fails, kind_of
from oracle.check.model.failures import Failure
from oracle.check.model.features import NESTED, Feature
from oracle.check.model.skips import Skip, skip_of
from oracle.check.model.variety import Variety
from oracle.generate.sampling import by_kind
from oracle.spec import Spec
from oracle.values import Case, Outcome, Question
from oracle.values.cases import Apply, outer_operator
from oracle.values.constructs import is_construct
from oracle.values.fingerprints import fingerprint
from oracle.values.outcomes import UNLINKED, UNREAD
from oracle.values.shapes import shape_of
from oracle.values.sheets import Shapes


@dataclass
class Tally:
    """The counts of a unit or of a whole run.

    `verdicts` counts agreed, disagreed, undefined, unsupported and skipped. Together they make `planned`. `answered`,
    `wrong` and `declined` go by signature. `inside` has each kind and name of a `Part` that occurs in judged programs
    and nested cases. `marks` are what the runner's scorecard counted. `excused` has the wrong answers that are
    no finding for a reference's sake, by the reason and any example.
    """

    planned: int = 0
    verdicts: Counter[str] = field(default_factory=Counter)
    phases: Counter[str] = field(default_factory=Counter)
    forms: Counter[str] = field(default_factory=Counter)
    operators: Counter[str] = field(default_factory=Counter)
    answered: Counter[Feature] = field(default_factory=Counter)
    wrong: Counter[Feature] = field(default_factory=Counter)
    declined: Counter[Feature] = field(default_factory=Counter)
    skips: Counter[Skip] = field(default_factory=Counter)
    inside: Counter[tuple[str, str]] = field(default_factory=Counter)
    covered: Counter[tuple[str, ...]] = field(default_factory=Counter)
    excused: Counter[tuple[str, str]] = field(default_factory=Counter)
    marks: Counter[Hashable] = field(default_factory=Counter)
    _shapes: set[Case] = field(default_factory=set)
    _variety: Variety = field(default_factory=Variety)

    @property
    def checked(self) -> int:
        return self.verdicts["agreed"] + self.verdicts["disagreed"]

    def skipped(self, is_counted: Callable[[Skip], bool] = lambda skip: True) -> Counter[tuple[str, str]]:
        """The skipped cases by the kind and name of each `Part`."""
        counts: Counter[tuple[str, str]] = Counter()
        for skip in filter(is_counted, self.skips):
            counts.update(dict.fromkeys(skip.parts, self.skips[skip]))
        return counts

    def add(self, other: "Tally") -> None:
        self.planned += other.planned
        for name, counter in vars(other).items():
            if isinstance(counter, Counter):
                getattr(self, name).update(counter)
        self._variety.add(other.variety())

    def variety(self) -> Variety:
        """How many different shapes the judged cases have."""
        self.forget_shapes()
        return self._variety

    def forget_shapes(self) -> None:
        """Replaces the shapes by their fingerprints, which take far less room."""
        if self._shapes:
            self._variety.add(Variety(list(map(fingerprint, self._shapes))))
            self._shapes.clear()

    def count(self, case: Case, agreed: int, disagreed: int) -> None:
        if not (total := agreed + disagreed):
            return
        self.verdicts["agreed"] += agreed
        self.verdicts["disagreed"] += disagreed
        self._shapes.add(shape_of(case))
        self._count_parts(case, total)
        if disagreed and (signature := kind_of(case.form).signature(case)):
            self.wrong[signature] += disagreed

    def count_agreed(self, shapes: Sequence[Case]) -> None:
        """Counts one agreed case for each shape. Nested ones go together by form and outermost operator."""
        self.verdicts["agreed"] += len(shapes)
        self._variety.add(Variety(list(map(fingerprint, set(shapes)))))
        for alike in by_kind(shapes, _counted_as):
            self._count_parts(alike[0], len(alike))

    def count_sheet(self, shapes: Shapes) -> None:
        """Counts one agreed case for each shape, without making a `Case` of it."""
        if count := len(shapes):
            self.verdicts["agreed"] += count
            self.forms[shapes.form] += count
            self.answered[Feature(shapes.form, NESTED)] += count
            self.operators.update(shapes.outer_operators())
            self._variety.add(Variety(shapes.fingerprints))

    def _count_parts(self, case: Case, total: int) -> None:
        self.forms[case.form] += total
        self.operators[outer_operator(case.expression) or case.form] += total
        if signature := kind_of(case.form).signature(case):
            self.answered[signature] += total

    def skip(self, skip: Skip, count: int) -> None:
        if count:
            self.verdicts["skipped"] += count
            self.skips[skip] += count

    def judge(self, spec: Spec, question: Question, observed: Outcome) -> Failure | None:
        """Count one answer. A case with no answer never counts as agreed."""
        if observed.kind == "skipped":
            self.skip(skip_of(question.case)._replace(is_unread=observed == UNREAD), 1)
            if observed == UNREAD:
                self.excused[f"nothing was run, since {UNREAD.text}", ""] += 1
            if observed.text.startswith(UNLINKED):
                self.excused[UNLINKED, observed.text.removeprefix(f"{UNLINKED}: ")] += 1
            return None
        if observed.kind == "undefined":
            self.verdicts["undefined"] += 1
            return None
        if observed.kind == "unsupported":
            self.verdicts["unsupported"] += 1
            # A nested case may be declined for any one of its parts.
            if (signature := kind_of(question.case.form).signature(question.case)) and signature.op != NESTED:
                self.declined[signature] += 1
            return None
        failed = fails(spec, question, observed)
        self.count(question.case, not failed, failed)
        return Failure(*question, observed) if failed else None


def _counted_as(shape: Case) -> object:
    (op, args), form = shape
    return (form, op) if Apply in map(type, args) and not is_construct(op) else shape
