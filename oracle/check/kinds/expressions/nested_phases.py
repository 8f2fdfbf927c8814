"""The phases of nested expressions: `trees`, `sheets` and `idioms`."""

from collections.abc import Iterator
from functools import partial
from itertools import chain, islice

from oracle.check.kinds.expressions.rows import with_further_rows
from oracle.check.model.scope import Scope
from oracle.check.model.units import Unit, Work
from oracle.generate import ranges, related
from oracle.generate.builder import BuildCase, questions
from oracle.generate.choices import ChoiceSource, Seeded
from oracle.generate.grammar import grammar_of
from oracle.generate.sampling import in_turns
from oracle.generate.sheets import sheets
from oracle.generate.surroundings import about_ranges, composed
from oracle.generate.trees import tree
from oracle.semantics import expected
from oracle.semantics.exact import TooLargeError
from oracle.spec import Spec
from oracle.values import FORMS, Form, Question
from oracle.values.constructs import COUNTED

_TRIES_A_CASE = 5
# Outside a block, each row is evaluated in Python.
_MOST_SINGLE_ROWS = 8
_TRIES_OF_A_LOOP = 3


def trees_phase(scope: Scope, unit: Unit, form: Form) -> Work:
    build = partial(tree, dead_operands=_allows_dead_operands(scope))
    made = list(islice(_offered(scope, unit, form, build, Seeded(scope.options.seed, *unit.seed)), unit.size))
    if not scope.budget.tree_rows:
        return Work(questions=made)
    work = with_further_rows(scope, unit, [each.case for each in made], scope.budget.tree_rows, related.blocks_near_own)
    singly = set(work.cases)
    return Work(questions=[each for each in made if each.case in singly], shapes=work.shapes, blocks=work.blocks)


def sheets_phase(scope: Scope, unit: Unit, form: Form) -> Work:
    source, dead_operands = Seeded(scope.options.seed, *unit.seed), _allows_dead_operands(scope)
    catalogue, is_later = scope.catalogue(form), unit.turn > 0
    return Work(
        sheets=sheets(catalogue, form, source, unit.size, dead_operands=dead_operands, constant_conditions=is_later)
    )


def idioms_phase(scope: Scope, unit: Unit, form: Form) -> Work:
    """Composed idioms, each on operands that meet its own literals."""
    source, made, rows = Seeded(scope.options.seed, scope.variant, *unit.seed), {}, scope.budget.idiom_rows
    usual = _offered(scope, unit, form, partial(composed, most_turns=scope.budget.turns), source)
    for question in chain(_on_ranges(scope, unit, form), usual):
        made[question.case] = question
        if len(made) == unit.size:
            break
    work = with_further_rows(scope, unit, [case for case in made if FORMS[case.form] in scope.forms], rows)
    singly = [row for case in work.cases for row in _single_rows(scope.spec, source, made[case], rows)]
    return Work(questions=singly, shapes=work.shapes, blocks=work.blocks)


def _on_ranges(scope: Scope, unit: Unit, form: Form) -> Iterator[Question]:
    """The unit's share of idioms with limited values and built-ins."""
    count = round(unit.size * ranges.share(grammar_of(scope.catalogue(form))))
    source = Seeded("ranges", scope.options.seed, scope.variant, *unit.seed)
    build = partial(about_ranges, most_turns=scope.budget.turns)
    return islice(_offered(scope, unit._replace(size=count), form, build, source), count)


def _allows_dead_operands(scope: Scope) -> bool:
    return scope.interprets or any(not form.runs for form in scope.offered)


def _offered(scope: Scope, unit: Unit, form: Form, build: BuildCase, source: ChoiceSource) -> Iterator[Question]:
    """The cases that `build` gives. Their literals may put them in another form, which the adapter must have."""
    offered = {each.name for each in scope.offered}
    made = questions(scope.catalogue(form), form, build, source, _TRIES_A_CASE * unit.size)
    return (question for question in made if question.case.form in offered and scope.is_about(question.case))


def _single_rows(spec: Spec, source: ChoiceSource, first: Question, rows: int) -> list[Question]:
    """The case on further operands. Those with different outcomes come first, so that both sides of a test are met."""
    rows, case, found = min(rows, _MOST_SINGLE_ROWS), first.case, [first]
    near = related.telling(case)
    has_loops = "while" in FORMS[case.form].nodes or case.expression.op == COUNTED
    tries = min(rows - 1, _TRIES_OF_A_LOOP) if has_loops else 3 * (rows - 1) // 2
    others = dict.fromkeys(related.case_around(source, spec, case, near) for _ in range(tries))
    for each in (each for each in others if each != case):
        try:
            found.append(Question(each, expected(spec, each)))
        except TooLargeError:
            continue
    defined = [question for question in found if question.expected.kind in ("value", "trap")]
    return in_turns(defined, lambda question: question.expected.values)[:rows]
