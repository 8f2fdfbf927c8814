"""What is to be ported, as a function: the user's own, or one that is made of an expression."""

from oracle.equivalence.functions import FunctionText
from oracle.equivalence.texts import TypedText
from oracle.syntax.functions.routines import Reading, expression_routine


def as_function(text: TypedText) -> FunctionText:
    if isinstance(text, FunctionText):
        return text
    environment = text.environment
    parameters = {name: environment.types[name].name for name, _ in text.names}
    code: Reading = expression_routine(environment.spec, text.source, parameters)
    return FunctionText(text.title, environment, text.source, text.names, code=code)
