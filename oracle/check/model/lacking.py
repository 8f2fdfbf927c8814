"""Which cases need something that an implementation lacks."""

from oracle.drive.manifests.manifest import Lacks
from oracle.semantics.operation import Operation
from oracle.values import FORMS, Case
from oracle.values.cases import applications, base_name, is_nested, leaves

NOTHING = Lacks()


def lacks_operation(lacks: Lacks, operation: Operation, form: str = "") -> bool:
    """As the outermost one of a case in that form, or without a form in all."""
    kinds = (*operation.operands, *operation.outputs)
    return _lacks_operator(lacks, operation.op, form) or any(kind.name in lacks.types for kind in kinds)


def lacks_case(lacks: Lacks, case: Case) -> bool:
    if lacks == NOTHING or FORMS[case.form].kind != "expression":
        return case.form in lacks.forms
    if not (lacks.operators or lacks.types or lacks.literals or lacks.uses) and not FORMS[case.form].is_statement:
        return case.form in lacks.forms or (
            FORMS[case.form].of_parts.name in lacks.forms and is_nested(case.expression)
        )
    outermost, *inner = applications(case.expression)
    return (
        _lacks_operator(lacks, outermost.op, case.form)
        or any(_lacks_operator(lacks, node.op, FORMS[case.form].of_parts.name) for node in inner)
        or any(
            each.type in lacks.types or (not each.name and each.type in lacks.literals) for each in leaves(outermost)
        )
    )


def _lacks_operator(lacks: Lacks, op: str, form: str) -> bool:
    name, target = base_name(op), op.partition(":")[2]
    return name in lacks.operators or target in lacks.types or form in lacks.forms or name in lacks.uses.get(form, ())
