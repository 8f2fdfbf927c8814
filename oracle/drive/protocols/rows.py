"""The `rows` protocol: rows of two columns in, and each back with its result as the third."""

from collections.abc import Sequence

from oracle.drive.programs.harness import ShapeViews
from oracle.drive.protocols.command import CommandAdapter, Reply
from oracle.drive.system.process import Finished
from oracle.errors import OracleError
from oracle.syntax.rows import HEADER, read_case, read_result, write_case
from oracle.values import Outcome, Question
from oracle.values.text import excerpt


class RowsAdapter(CommandAdapter):
    has_shapes = False

    def encode(self, questions: Sequence[Question], shapes: ShapeViews) -> bytes:
        return "".join(f"{write_case(self.spec, question.case)}\n" for question in questions).encode()

    def decode(self, questions: Sequence[Question], finished: Finished) -> Reply:
        lines = finished.output.decode("utf-8-sig", errors="backslashreplace").split("\n")
        # A line that a crash or a hang cut short could read as a wrong number.
        lines = lines if finished.succeeded else lines[:-1]
        answers: list[Outcome] = []
        for line in map(str.strip, lines):
            if not line or line.startswith("#") or line.lower() == HEADER:
                continue
            if len(answers) == len(questions):
                raise self.broken(f"answers more rows than it was asked: '{excerpt(line, 80)}'", finished)
            answers.append(self._read(write_case(self.spec, questions[len(answers)].case), line, finished))
        if finished.cut == "flood":
            raise self.broken("floods its output", finished)
        return Reply(answers)

    def has_ended_oddly(self, finished: Finished) -> bool:
        return not finished.succeeded

    def _read(self, row: str, line: str, finished: Finished) -> Outcome:
        columns = line.split("\t", 2)
        try:
            if len(columns) < 3:
                raise OracleError("that is no row of three columns with tabs between them")
            if " ".join(columns[:2]).split() != row.split() and not self._differs_in_case_only(row, columns):
                raise OracleError("that is out of step")
            return read_result(self.spec, columns[2])
        except OracleError as error:
            sent, got = (excerpt(text, 100).replace("\t", "\\t") for text in (row, line))
            raise self.broken(f"was sent '{sent}' and answered '{got}': {error}", finished) from None

    def _differs_in_case_only(self, row: str, columns: list[str]) -> bool:
        """Whether the columns are that row but for letter case.

        Both are read, since a table may have two names that differ only in letter case.
        """
        if " ".join(columns[:2]).casefold().split() != row.casefold().split():
            return False
        op, operands = row.split("\t")
        return read_case(self.spec, columns[0].strip(), columns[1]) == read_case(self.spec, op, operands)
