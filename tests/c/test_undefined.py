"""The C table's `undefined` verdicts, in both directions, against the sanitizers of gcc and clang together.

Each misses some: gcc overflow in a narrowed compound assignment, and clang a shift by a multiple of 2^32. A division
that the processor refuses counts as caught.
"""

import re
import subprocess

from oracle.generate.catalogue import Catalogue, case_of
from oracle.generate.grid import grid
from oracle.semantics import expected
from oracle.spec import load_spec
from oracle.syntax.write import writer
from oracle.values import FORMS
from oracle.values.cases import variables
from tests.support import need

# The compilers of CI lack most of the others.
SPEC = load_spec("c").with_libraries(["stdlib", "gnu"])
# The others are promoted as these are, or have the same width and sign.
TYPES = {"bool", "schar", "ushort", "int", "uint", "long", "ullong"}
MAIN = """
static sigjmp_buf back;
static void trapped(int signal) { siglongjmp(back, 1); }
int main(void) {
  struct sigaction action = {.sa_handler = trapped, .sa_flags = SA_NODEFER};
  sigaction(SIGILL, &action, 0), sigaction(SIGTRAP, &action, 0), sigaction(SIGFPE, &action, 0);
  static int shape;
  while (scanf("%d %llu %llu %llu", &shape, &in[0], &in[1], &in[2]) == 4)
    if (sigsetjmp(back, 0)) putchar('U'); else shapes[shape](), putchar('.');
}
"""


def program(shapes):
    lines = ["#include <setjmp.h>", "#include <signal.h>", "#include <stdio.h>", "unsigned long long in[3];"]
    lines.append("volatile unsigned long long out;")
    for number, case in enumerate(shapes):
        named = enumerate(variables(case.expression))
        reads = " ".join(f"volatile {SPEC.type_rows[leaf.type].spelling} {leaf.name} = in[{at}];" for at, leaf in named)
        text = writer(SPEC).case(case)
        # Some built-ins are clang's alone.
        is_known = " && ".join(f"__has_builtin({name})" for name in re.findall(r"__builtin_\w+", text)) or "1"
        lines += [f"static void f{number}(void) {{", f"#if {is_known}", f"{reads} out = {text};", "#endif", "}"]
    lines.append(f"static void (*shapes[])(void) = {{{', '.join(f'f{number}' for number in range(len(shapes)))}}};")
    return "\n".join(lines) + MAIN


def test_undefined_is_exactly_what_the_sanitizers_catch(tmp_path):
    need("gcc", "clang")
    catalogue, shapes, cases, rows = Catalogue(SPEC, types=TYPES), [], [], []
    for form in (FORMS["runtime"], FORMS["compound"]):
        for operation in catalogue.in_form(form):
            can_fail = operation.family in ("arithmetic", "division", "shift")
            for numbers in grid(operation, 600 if operation.family == "shift" else 200 if can_fail else 25):
                cases.append(case_of(operation, numbers, form))
                rows.append(" ".join(str(number % 2**64) for number in (len(shapes), *numbers, 0, 0)[:4]))
            shapes.append(cases[-1])
    (tmp_path / "main.c").write_text(program(shapes))
    verdicts = []
    for compiler in ("gcc", "clang"):
        flags = ["-std=gnu17", "-w", "-fsanitize=undefined", "-fsanitize-undefined-trap-on-error"]
        subprocess.run([compiler, *flags, "main.c", "-o", compiler], cwd=tmp_path, check=True)
        done = subprocess.run([tmp_path / compiler], input="\n".join(rows), capture_output=True, text=True, check=True)
        verdicts.append(done.stdout)
    caught = ["U" in pair for pair in zip(*verdicts, strict=True)]
    undefined = [expected(SPEC, case).kind == "undefined" for case in cases]
    assert [case for case, ours, theirs in zip(cases, undefined, caught, strict=True) if ours != theirs] == []
    assert 10_000 < sum(undefined) < len(cases) - 50_000
