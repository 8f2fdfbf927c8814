"""The choices of a parameter: those that it lists, and any number in its range."""

import re

from oracle.errors import way_out
from oracle.spec.document import Fields, Node, Text
from oracle.spec.model import Parameter

_NUMBER = re.compile(r"\{n(?:([*/])([1-9][0-9]{0,2}))?\}")


def numbers_of(parameter: Parameter) -> list[str]:
    """The choices in its range that it does not list."""
    span = range(parameter.numbers[0], parameter.numbers[-1] + 1) if parameter.numbers else ()
    return [choice for choice in map(str, span) if choice not in parameter.choices]


def is_choice(parameter: Parameter, choice: str) -> bool:
    return choice in parameter.choices or choice in numbers_of(parameter)


def way_to_choose(choice: str, parameter: Parameter) -> str:
    span = ", or any number from {} to {}".format(*parameter.numbers) if len(parameter.numbers) == 2 else ""
    return f"use {', '.join(parameter.choices)}{span}" if span else way_out(choice, parameter.choices)


def filled(overlay: Fields, number: int) -> Fields:
    """The overlay for a number. `{n}` is the number, `{n*2}` twice it, and `{n/8}` an eighth of it, rounded up."""

    def computed(found: re.Match[str]) -> str:
        other = int(found[2] or 1)
        return str(-(-number // other) if found[1] == "/" else number * other)

    def of(node: Node) -> Node:
        if isinstance(node, Fields):
            return filled(node, number)
        return Text(_NUMBER.sub(computed, node)).at(node.where) if isinstance(node, Text) else node

    return Fields({key: of(node) for key, node in overlay.items()}).at(overlay.where)
