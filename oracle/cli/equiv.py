"""`intoracle equiv`: whether an expression in one language means what another does in a second."""

import re

import click

from oracle.cli.shared.flags import SECONDS, expression_command, json_option, listed, set_option
from oracle.cli.shared.views import deliver, guarding
from oracle.equivalence.deciding import TIMEOUT, decide
from oracle.equivalence.readings import SIDES
from oracle.report.comparisons.equivalence_views import equivalence_json, equivalence_text
from oracle.values.text import excerpt

_STATUS = {"proved": 0, "differs": 1, "sampled": 2}
_EVERY = ""
_WORDS = {"types": ("NAME", "all variables", "a=u8,b=i32"), "results": ("SIDE", "both sides", "left=u32,right=i32")}


def _types(context: click.Context, option: click.Parameter, words: tuple[str, ...]) -> dict[str, str]:
    """The types that the words give, by the name of the variable or side. One for all stands under `_EVERY`."""
    types: dict[str, str] = {}
    key, whole, example = _WORDS[option.name or ""]
    for word in listed(context, option, words):
        if not (found := re.fullmatch(r"(?:([^=:\s]+)\s*[=:]\s*)?([^=:]+)", word)):
            raise click.BadParameter(f"'{excerpt(word, 60)}' is neither TYPE nor {key}=TYPE")
        name, kind = found[1] or _EVERY, found[2]
        if (first := types.setdefault(name, kind)) != kind:
            both = excerpt(f"{first} and {kind} are both given for {name or whole}", 100)
            raise click.BadParameter(f"{both}; type them one by one, as in {example}")
    return types


@expression_command("equiv")
@click.argument("left_language", metavar="LANG")
@click.argument("left", metavar="EXPRESSION")
@click.argument("right_language", metavar="LANG")
@click.argument("right", metavar="EXPRESSION")
@click.option(
    "--type",
    "types",
    multiple=True,
    metavar="[NAME=]TYPE",
    callback=_types,
    help="The type of every variable, such as u8 or i64, or of the one named. By default i32.",
)
@click.option(
    "--result",
    "results",
    multiple=True,
    metavar="[SIDE=]TYPE",
    callback=_types,
    help="Read the bits of both results as this type, such as u32 or bool, or those of the left or right one.",
)
@click.option("--assume", multiple=True, metavar="CONDITION", help="Only where this holds; in the first notation.")
@set_option
@click.option("--timeout", type=SECONDS, default=TIMEOUT, show_default=True, metavar="SECONDS", help="For the solver.")
@click.option("--seed", type=int, default=0, show_default=True, metavar="N", help="Seed of the sampled inputs.")
@json_option
def command(
    left_language: str,
    left: str,
    right_language: str,
    right: str,
    types: dict[str, str],
    results: dict[str, str],
    assume: tuple[str, ...],
    settings: dict[str, str],
    timeout: float,
    seed: int,
    json_path: str | None,
) -> int:
    """Prove that two expressions mean the same for all values of their variables, or show a small input where not.

    Each is in the notation of its LANG: a name, NAME@DIALECT, or the path of a table. Proofs need the extra `prove`.

    \b
      intoracle equiv python 'a % b' java 'Math.floorMod(a, b)'
      intoracle equiv python '(a + b) // 2' c 'a + (b - a) / 2' --assume '0 <= a <= b'
      intoracle equiv c 'h * 31 + x' rust 'h.wrapping_mul(31).wrapping_add(x as u32)' --type h=u32,x=u8

    Exit status: 0 proved, 1 they differ, 2 only sampled, or an error.
    """
    both = dict.fromkeys(SIDES, results.pop(_EVERY)) if _EVERY in results else {}
    with guarding(json_path):
        result = decide(
            (left_language, right_language),
            (left, right),
            assumptions=assume,
            type=types.pop(_EVERY, "i32"),
            types=types,
            result=both | results,
            settings=settings,
            timeout=timeout,
            seed=seed,
        )
    deliver({json_path: lambda: equivalence_json(result)}, lambda: click.echo(equivalence_text(result)))
    return _STATUS[result.verdict]
