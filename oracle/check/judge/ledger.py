"""The account of one unit: each case that is planned must end as judged, undefined, unsupported or skipped."""

from collections import Counter

from oracle.check.judge.tally import Tally
from oracle.check.kinds import kind_of
from oracle.check.model.failures import Failure
from oracle.check.model.skips import UNANSWERED, Skip
from oracle.check.model.units import Unit
from oracle.errors import OracleError
from oracle.spec import Spec
from oracle.values import Case, Question
from oracle.values.cases import leaves
from oracle.values.sheets import Shapes


class Ledger:
    """The counts and failures of a unit.

    `singly` are cases that are still to be asked, since their block or sheet could not put them. `declined` were
    answered as unsupported. It `is_unsettled` if the time ran out on a batch that had failed. `looks_inside` is for a
    check of named operators or types, which may occur only inside larger cases.
    """

    def __init__(self, spec: Spec, unit: Unit, *, looks_inside: bool) -> None:
        self.tally = Tally()
        self.failures: list[Failure] = []
        self.singly: list[Case] = []
        self.declined: list[Question] = []
        self._spec, self._looks_inside, self._is_exhaustive = spec, looks_inside, unit.phase == "exhaustive"
        self.phase, self.ran_out_of_time, self.is_unsettled = unit.phase, False, False
        self._given_up: Counter[Skip] = Counter()

    def plan(self, count: int) -> None:
        self.tally.planned += count

    def withdraw(self, count: int) -> None:
        """Unplans cases beyond a limit that the user or the manifest has set: the time, or the number of traps."""
        self.tally.planned -= count

    def run_out_of_time(self, count: int) -> None:
        """Withdraws the cases for which there was no time."""
        self.withdraw(count)
        self.ran_out_of_time = True

    def give_up(self, skip: Skip, count: int) -> None:
        """Skips cases whose block or sheet got no answer, and that are too many to ask singly."""
        self._given_up[skip] += count

    def close(self) -> Tally:
        """The tally, once its sums are checked.

        What was given up can be laid to a finding only if some single case of this unit got no answer either.
        """
        tally, is_caused = self.tally, any(failure.observed.kind in UNANSWERED for failure in self.failures)
        for skip, count in self._given_up.items():
            tally.skip(skip._replace(is_caused=is_caused), count)
        if (ended := tally.verdicts.total()) != tally.planned:
            told = f"the phase {self.phase} planned {tally.planned:,} cases, but {ended:,} are accounted for"
            raise OracleError(f"{told}; that is a fault of intoracle, so please report it")
        return tally

    def undefined(self, case: Case, rows: int) -> None:
        self.tally.verdicts["undefined"] += rows
        self._cover(case, rows)

    def judged(self, case: Case, agreed: int, disagreed: int) -> None:
        self.tally.count(case, agreed, disagreed)
        self.answered(case, agreed + disagreed)

    def answered(self, case: Case, rows: int) -> None:
        """Notes which operands, operators and types the judged rows of a case cover."""
        self._cover(case, rows)
        if self._looks_inside:
            ops, types = kind_of(case.form).inner_parts(self._spec, case)
            self.tally.inside.update({("operator", op): rows for op in ops})
            self.tally.inside.update({("type", name): rows for name in types})

    def all_agreed(self, shapes: list[Case]) -> None:
        """Counts one agreed case for each shape."""
        self.tally.count_agreed(shapes)
        for shape in shapes if self._looks_inside or self._is_exhaustive else ():
            self.answered(shape, 1)

    def sheet_agreed(self, shapes: Shapes) -> None:
        self.tally.count_sheet(shapes)
        for shape in shapes if self._looks_inside else ():
            self.answered(shape, 1)

    def _cover(self, case: Case, rows: int) -> None:
        if self._is_exhaustive:
            self.tally.covered[case.form, case.expression.op, *[leaf.type for leaf in leaves(case.expression)]] += rows
