"""A port as `tests.porting` runs it."""

from tests.porting import Function, Typed


def as_function(language, port):
    *parameters, result = (Typed(each.range, each.type) for each in (*port.parameters, port.result))
    return Function(language, port.code, port.name, tuple(parameters), result)
