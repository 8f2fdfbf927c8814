"""What is to be ported, as a function: the user's own, or one that is made of an expression."""

from oracle.equivalence.functions import FunctionText
from oracle.equivalence.texts import TypedText
from oracle.port.recording import Recording
from oracle.syntax.functions.files import Code, expression_code
from oracle.syntax.functions.source import Source


def as_function(text: TypedText) -> FunctionText:
    if isinstance(text, FunctionText):
        return text
    environment, table = text.environment, text.environment.spec.table
    parameters = {name: environment.types[name].name for name, _ in text.names}
    if table.notation.style == "postfix" or table.constants.rule == "comptime":
        code = Code(Recording(text).routine(), Source("", text.source), (), text.source)
    else:
        code = expression_code(environment.spec, text.source, parameters)
    return FunctionText(text.title, environment, text.source, text.names, code=code)
