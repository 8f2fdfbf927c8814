"""How many of the generated array loops gcc and clang vectorise, by their own remarks. Prints Markdown.

python benchmarks/vectorised.py [CASES]
"""

import re
import shlex
import subprocess
import sys
from functools import partial
from itertools import islice

from tabulate import tabulate

from oracle.drive.manifests.lookup import load
from oracle.drive.programs.templates import Templates
from oracle.generate.builder import questions
from oracle.generate.catalogue import Catalogue
from oracle.generate.choices import Seeded
from oracle.generate.surroundings import composed
from oracle.spec import load_spec
from oracle.values import FORMS

REMARKS = {"gcc": "-fopt-info-vec-optimized", "clang": "-Rpass=loop-vectorize"}
VARIANTS = ("gcc-O2", "gcc-O3", "clang-O2", "clang-O3")


def vectorised(variant, count, seed=1):
    """For each loop of so many cases, its first statement, and whether the compiler says that it is vectorised."""
    (implementation,), spec = load(variant), load_spec("c").with_libraries(["stdlib"])
    manifest, templates = implementation.manifest, Templates(spec, implementation)
    build = partial(composed, most_turns=manifest.budget.turns)
    made = islice(questions(Catalogue(spec), FORMS["array-loop"], build, Seeded(seed), 2 * count), count)
    apart = {"function": {"apart": manifest.values["apart"]}}
    codes = [templates.view(at, case).code(notation=apart) for at, (case, _) in enumerate(made)]
    source = "\n".join(["#include <stdlib.h>", *(f"{code.outside}\n{code.function}" for code in codes)])
    command = [*implementation.words, *shlex.split(manifest.flags), REMARKS[manifest.name], "-xc", "-S", "-o", "-", "-"]
    remarks = subprocess.run(command, input=source, capture_output=True, text=True, check=True).stderr
    named = set(
        map(int, re.findall(r"<stdin>:(\d+):\d+: (?:optimized: loop vectorized|remark: vectorized loop)", remarks))
    )
    lines = source.split("\n")
    return [(lines[at].strip(), at in named) for at, line in enumerate(lines, 1) if line.lstrip().startswith("for (")]


def share(loops):
    return f"{sum(is_vectorised for _, is_vectorised in loops) / len(loops):.0%}"


def main(count="300"):
    rows = []
    for variant in VARIANTS:
        loops = vectorised(variant, int(count))
        maps = [each for each in loops if len(re.findall(r"\bx\w*\[", each[0])) > 1 and not each[0].startswith("s")]
        rows.append((variant, len(loops), share(loops), share(maps)))
    print(tabulate(rows, ("Compiler", "Loops", "Vectorised", "Of those from array to array"), "github"))


if __name__ == "__main__":
    main(*sys.argv[1:])
