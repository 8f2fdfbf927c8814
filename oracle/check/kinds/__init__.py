"""The kinds of case: expressions, and whole programs for a machine. The steps know them only by their `protocol`."""

from oracle.check.kinds.expressions import Expressions
from oracle.check.kinds.programs import Programs
from oracle.check.kinds.protocol import Kind
from oracle.spec import Spec
from oracle.values import FORMS, Outcome, Question
from oracle.values.forms import SIMPLEST

_KINDS: dict[str, Kind] = {"expression": Expressions(), "bytecode": Programs()}


def kind_of(form: str) -> Kind:
    """Some units and findings have no form."""
    return _KINDS[FORMS.get(form, SIMPLEST).kind]


def fails(spec: Spec, question: Question, observed: Outcome) -> bool:
    """A case that got no answer does not fail, and is no agreement either."""
    if observed.kind in ("unsupported", "skipped"):
        return False
    return kind_of(question.case.form).is_wrong(spec, question, observed)
