"""What is to be ported, as a function: the user's own, or one that is made of an expression."""

from oracle.equivalence.functions import FunctionText
from oracle.equivalence.texts import TypedText
from oracle.errors import OracleError
from oracle.syntax.functions.routines import Reading, expression_routine

_MOST_PATHS = 64
_HUGE = 1 << 512


def as_function(text: TypedText) -> FunctionText:
    if isinstance(text, FunctionText):
        return text
    environment, table = text.environment, text.environment.spec.table
    parameters = {name: environment.types[name].name for name, _ in text.names}
    if table.notation.style == "postfix" or table.constants.rule == "comptime" or table.smallest:
        raise OracleError("a port cannot start from this language yet")
    code: Reading = expression_routine(environment.spec, text.source, parameters)
    return FunctionText(text.title, environment, text.source, text.names, code=code)
