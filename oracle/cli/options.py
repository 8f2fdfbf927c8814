"""Options that several commands share."""

from collections.abc import Callable
from typing import TypeVar

import click

from oracle.values.text import excerpt

Function = TypeVar("Function", bound=Callable[..., object])


def _settings(context: click.Context, option: click.Parameter, pairs: tuple[str, ...]) -> dict[str, str]:
    for pair in pairs:
        if "=" not in pair:
            raise click.BadParameter(f"'{excerpt(pair, 60)}' is not NAME=VALUE")
    return {name: choice for name, _, choice in (pair.partition("=") for pair in pairs)}


def set_option(function: Function) -> Function:
    """`--set NAME=VALUE`, any number of times. The command receives `settings: dict[str, str]`."""
    return click.option(
        "--set", "settings", multiple=True, metavar="NAME=VALUE", callback=_settings, help="Fix a parameter."
    )(function)


def type_option(function: Function) -> Function:
    """`--type`, for the commands that compare languages. The command receives `type_name: str`."""
    about = "The operands' type: i8, i16, i32, i64, u8, u16, u32, u64, or a name that the languages use, such as long."
    return click.option("--type", "type_name", default="i32", show_default=True, metavar="TYPE", help=about)(function)
