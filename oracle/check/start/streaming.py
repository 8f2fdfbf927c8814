"""Finding out whether a manifest's second harness works: it must answer blocks as the first one answers cases."""

from dataclasses import replace
from pathlib import Path

from oracle.check.kinds import fails
from oracle.check.model.scope import Scope
from oracle.check.start.subject import Subject
from oracle.drive.batching.batches import AskBlocks, BatchingAdapter
from oracle.drive.programs.records import observed_rows
from oracle.drive.protocols import open_adapter
from oracle.generate.bulk import grid_columns
from oracle.generate.catalogue import case_of
from oracle.semantics.arrays import UNDEFINED, VALUE
from oracle.semantics.columns import ExpectedAnswers, expected_answers
from oracle.semantics.operation import Operation
from oracle.spec import Spec
from oracle.values import Outcome, Question
from oracle.values.blocks import Block
from oracle.values.forms import SIMPLEST

_VALUES_AN_OPERAND = 5


def with_stream(subject: Subject, scratch: Path) -> Subject:
    """The subject, with whether its second harness works.

    An implementation may be unable to run that harness, or have a bug in just what it relies on.
    """
    budget, spec = subject.budget, subject.spec
    if not subject.implementation.manifest.stream or not (budget.grid or budget.random):
        return subject
    scope = replace(subject, has_stream=True).scope()
    if SIMPLEST not in scope.forms or not (blocks := list(map(_block, _of_each_kind(scope)))):
        return subject
    adapter, differing = open_adapter(subject.implementation, spec, scratch), list[tuple[Question, Outcome]]()
    assert isinstance(adapter, BatchingAdapter) and adapter.stream
    with adapter.stream.open([block.shape for block in blocks]) as ask:
        for block, expected in zip(blocks, expected_answers(spec, blocks), strict=True):
            if (more := _differences(spec, ask, block, expected, is_marked=adapter.stream.is_marked)) is None:
                return replace(subject, has_stream=False)
            differing += more
    # A wrong answer that both harnesses give is a bug for the check to find.
    answers = adapter.answer([question for question, _ in differing]) if differing else []
    pairs = zip(differing, answers, strict=True)
    are_alike = not any(fails(spec, Question(each.case, got), told) for (each, got), told in pairs)
    return replace(subject, has_stream=are_alike)


def _of_each_kind(scope: Scope) -> list[Operation]:
    """The first operation with each type of operand, each list of results, and each number of operands."""
    firsts: dict[object, Operation] = {}
    for operation in scope.grid_operations(SIMPLEST):
        if scope.has_blocks_of(operation, SIMPLEST):
            for kind in (*operation.operands, operation.outputs, len(operation.operands)):
                firsts.setdefault(kind, operation)
    return list(dict.fromkeys(firsts.values()))


def _block(operation: Operation) -> Block:
    count = len(operation.operands)
    return Block(case_of(operation, [0] * count), tuple(grid_columns(operation, _VALUES_AN_OPERAND**count)))


def _differences(
    spec: Spec, ask: AskBlocks, block: Block, expected: ExpectedAnswers, *, is_marked: bool
) -> list[tuple[Question, Outcome]] | None:
    """The rows that are not answered as the table says, or None without an answer."""
    if (status := expected.status) is not None:
        asked = status != UNDEFINED if is_marked else status == VALUE
        block, expected = block.rows(asked), expected.rows(asked)
    if not block.size:
        return []
    if not (answers := ask([block]).answers):
        return None
    wrong = expected.differ(answers[0])
    return observed_rows(spec, list(block.rows(wrong).cases(spec.types)), answers[0].rows(wrong))
