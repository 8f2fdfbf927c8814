"""`intoracle equiv`: whether an expression or a function in one language means what another does in a second."""

from dataclasses import replace

import click

from oracle.cli.shared.claims import EVERY, STATUS, claim_options, terms_of, typed_words
from oracle.cli.shared.flags import expression_command
from oracle.cli.shared.views import deliver, guarding
from oracle.compare.sides import load_languages
from oracle.equivalence.deciding import settle
from oracle.equivalence.pairing import decide_all
from oracle.equivalence.posing import pose
from oracle.equivalence.readings import SIDES
from oracle.port.offers import port_command
from oracle.report.comparisons.equivalence_views import equivalence_json, equivalence_text, pairs_json, pairs_text


@expression_command("equiv")
@click.argument("left_language", metavar="LANG")
@click.argument("left", metavar="TEXT")
@click.argument("right_language", metavar="LANG")
@click.argument("right", metavar="TEXT")
@click.option(
    "--all", "in_pairs", is_flag=True, help="Each TEXT is a file. Compare the functions that are named alike."
)
@click.option("--allow-missing", is_flag=True, help="With --all, pass even if the second file lacks functions.")
@click.option(
    "--result",
    "results",
    multiple=True,
    metavar="[SIDE=]TYPE",
    callback=typed_words,
    help="Read the bits of both results as this type, such as u32 or bool, or those of the left or right one.",
)
@click.option("--where-defined", is_flag=True, help="Leave out the inputs at which the first side is undefined.")
@claim_options
def command(
    left_language: str,
    left: str,
    right_language: str,
    right: str,
    in_pairs: bool,
    allow_missing: bool,
    results: dict[str, str],
    where_defined: bool,
    types: dict[str, str],
    assume: tuple[str, ...],
    defines: dict[str, str],
    undefines: tuple[str, ...],
    settings: dict[str, str],
    timeout: float,
    seed: int,
    json_path: str | None,
) -> int:
    """Prove that two functions or expressions mean the same for every input, or show a small input where not.

    A TEXT is an expression, a function, or FILE:NAME. It is in the notation of its LANG: a name, NAME@DIALECT, or the
    path of a table. Proofs need the extra `prove`.

    \b
      intoracle equiv c murmur3.c:fmix32 python hash.py:fmix32
      intoracle equiv c bits.c java Bits.java --all
      intoracle equiv python 'a % b' java 'Math.floorMod(a, b)'
      intoracle equiv python '(a + b) // 2' c 'a + (b - a) / 2' --assume '0 <= a <= b'
      intoracle equiv c 'h * 31 + x' rust 'h.wrapping_mul(31).wrapping_add(x as u32)' --type h=u32,x=u8

    Exit status: 0 proved, 1 they differ, 2 only sampled, or an error.
    """
    both = dict.fromkeys(SIDES, results.pop(EVERY)) if EVERY in results else {}
    terms = replace(terms_of(types, assume, defines, undefines), result=both | results, where_defined=where_defined)
    with guarding(json_path):
        specs = load_languages((left_language, right_language), settings)
        if in_pairs:
            pairs = decide_all(specs, (left, right), terms, timeout, seed)
        else:
            result = settle(pose(specs, (left, right), terms), timeout, seed)
    if in_pairs:
        pairs = pairs._replace(missing=[]) if allow_missing else pairs
        deliver({json_path: lambda: pairs_json(pairs)}, lambda: click.echo(pairs_text(pairs)))
        return STATUS[pairs.verdict]
    offer = port_command((left_language, right_language), result, terms, settings)
    deliver({json_path: lambda: equivalence_json(result, offer)}, lambda: click.echo(equivalence_text(result, offer)))
    return STATUS[result.verdict]
