"""What the judges of one unit write down."""

from oracle.check.judge.tally import Tally
from oracle.check.kinds import kind_of
from oracle.check.model.failures import Failure
from oracle.check.model.units import Unit
from oracle.spec import Spec
from oracle.values import Case
from oracle.values.cases import leaves


class Ledger:
    """`singly` are cases that are still to be asked, since their block or sheet could not put them.

    `looks_inside` is for a check of named operators or types, which may occur only inside larger cases.
    """

    def __init__(self, spec: Spec, unit: Unit, *, looks_inside: bool) -> None:
        self.tally = Tally()
        self.failures: list[Failure] = []
        self.singly: list[Case] = []
        self._spec, self._looks_inside, self._is_exhaustive = spec, looks_inside, unit.phase == "exhaustive"

    def undefined(self, case: Case, rows: int) -> None:
        self.tally.verdicts["undefined"] += rows
        self._cover(case, rows)

    def answered(self, case: Case, rows: int) -> None:
        """What there is to note of judged cases besides their count."""
        self._cover(case, rows)
        if self._looks_inside:
            ops, types = kind_of(case.form).inner_parts(self._spec, case)
            self.tally.inside.update({("operator", op): rows for op in ops})
            self.tally.inside.update({("type", name): rows for name in types})

    def all_agreed(self, shapes: list[Case]) -> None:
        """One case for each."""
        self.tally.count_agreed(shapes)
        for shape in shapes if self._looks_inside or self._is_exhaustive else ():
            self.answered(shape, 1)

    def _cover(self, case: Case, rows: int) -> None:
        if self._is_exhaustive:
            self.tally.covered[case.form, case.expression.op, *[leaf.type for leaf in leaves(case.expression)]] += rows
