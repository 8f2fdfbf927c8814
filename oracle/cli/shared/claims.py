"""The options that `equiv` and `port` share."""

import re
from functools import reduce

import click

from oracle.cli.shared.flags import SECONDS, Function, json_option, listed, set_option
from oracle.equivalence.deciding import TIMEOUT
from oracle.equivalence.posing import Terms
from oracle.values.text import excerpt

STATUS = {"proved": 0, "differs": 1, "sampled": 2, "incomplete": 2}
EVERY = ""
_WORDS = {"types": ("NAME", "all variables", "a=u8,b=i32"), "results": ("SIDE", "both sides", "left=u32,right=i32")}


def typed_words(context: click.Context, option: click.Parameter, words: tuple[str, ...]) -> dict[str, str]:
    """The types that the words give, by the name of the variable or side. One for all stands under `EVERY`."""
    types: dict[str, str] = {}
    key, whole, example = _WORDS[option.name or ""]
    for word in listed(context, option, words):
        if not (found := re.fullmatch(r"(?:([^=:\s]+)\s*[=:]\s*)?([^=:]+)", word)):
            raise click.BadParameter(f"'{excerpt(word, 60)}' is neither TYPE nor {key}=TYPE")
        name, kind = found[1] or EVERY, found[2]
        if (first := types.setdefault(name, kind)) != kind:
            both = excerpt(f"{first} and {kind} are both given for {name or whole}", 100)
            raise click.BadParameter(f"{both}; type them one by one, as in {example}")
    return types


def _defines(context: click.Context, option: click.Parameter, words: tuple[str, ...]) -> dict[str, str]:
    for word in words:
        if not re.fullmatch(r"[A-Za-z_]\w*(\([\w ,.]*\))?(=.*)?", word):
            raise click.BadParameter(f"'{excerpt(word, 60)}' is neither NAME nor NAME=VALUE")
    return {name: value if sign else "1" for name, sign, value in (word.partition("=") for word in words)}


def claim_options(function: Function) -> Function:
    """The command receives `types`, `assume`, `defines`, `undefines`, `settings`, `timeout`, `seed` and `json_path`."""
    typing = "The type of every variable, such as u8 or i64, or of the one named. By default a signature's, or i32."
    assuming = "Only where this holds; in the first notation."
    defining = "Define a macro for C's preprocessor."
    options = [
        click.option("--type", "types", multiple=True, metavar="[NAME=]TYPE", callback=typed_words, help=typing),
        click.option("--assume", multiple=True, metavar="CONDITION", help=assuming),
        click.option("--define", "defines", multiple=True, metavar="NAME[=VALUE]", callback=_defines, help=defining),
        click.option("--undefine", "undefines", multiple=True, metavar="NAME", help="Take a macro as not defined."),
        set_option,
        click.option(
            "--timeout", type=SECONDS, default=TIMEOUT, show_default=True, metavar="SECONDS", help="For the solver."
        ),
        click.option("--seed", type=int, default=0, show_default=True, metavar="N", help="Seed of the sampled inputs."),
        json_option,
    ]
    return reduce(lambda wrapped, option: option(wrapped), reversed(options), function)


def terms_of(
    types: dict[str, str], assume: tuple[str, ...], defines: dict[str, str], undefines: tuple[str, ...]
) -> Terms:
    """What those options say of a claim."""
    named = {name: kind for name, kind in types.items() if name != EVERY}
    macros = {**defines, **dict.fromkeys(undefines)}
    return Terms(assumptions=assume, type=types.get(EVERY, ""), types=named, defines=macros)
