"""A case as assembly: `[label] op [argument]` a line."""

from oracle.semantics.machines.bytecode import lines_of, machine_of
from oracle.semantics.machines.symptoms import demand_text
from oracle.spec import Spec
from oracle.values import Case, Question
from oracle.values.programs import BYTE, TIMES, is_program

_SHOWN_REPEATS = 3
# The course's assembler has no `times`, so a reproducer does without it as long as that is bearable.
_WRITTEN_REPEATS = 1024


def listing(spec: Spec, case: Case, most_repeats: int = _SHOWN_REPEATS) -> str:
    machine, lines = machine_of(spec), lines_of(spec, case)
    targets = sorted({line.argument for line in lines if machine.operand(line.op) == "address"})
    labels = {target: str(number) for number, target in enumerate(targets, 1)}
    texts = []
    for at, (op, argument, times) in enumerate(lines):
        operand = machine.operand(op)
        text = f"{op} {labels[argument] if operand == 'address' else argument}" if operand or op == BYTE else op
        first, *others = [text] * times if times <= most_repeats else [f"{TIMES} {times} {text}"]
        texts += [f"{labels[at]} {first}" if at in labels else first, *others]
    return "\n".join(texts)


def reproducer(spec: Spec, question: Question) -> str:
    """A whole file, with the right behaviour in a comment."""
    case, expected = question
    if not is_program(case) and expected.rule:
        expected = expected._replace(text=expected.rule.aspect)
    demand = demand_text(expected).replace("trap:", "an error: ")
    return f"# Expected {demand}\n{listing(spec, case, _WRITTEN_REPEATS)}\n"
