"""A type that a harness cannot carry is refused by name, and never blamed on the implementation."""

import json

import pytest

from oracle.drive.manifests.ladders import rungs_of
from oracle.drive.manifests.lookup import load, shipped_manifests
from oracle.drive.protocols import require_room_for_types
from oracle.errors import OracleError
from oracle.spec import load_spec
from tests.support import check, need

WIDE_C = """format: 1
extends: c
types:
  i128: {bits: 128, signed: true, rank: 6, spelling: __int128, literal: "(__int128){value}"}
"""
# It takes each operand in two halves, and prints the result in binary.
CARRIES_IT = """format: 1
extends: gcc
spec: wide.yaml
variants: absent
protocol: lines
forms: [runtime]
reproducer: absent
files:
  main.c: |
    #include <stdio.h>
    void show(int index, __int128 n, int is_signed) {
      printf("=%d %s0b", index, is_signed && n < 0 ? n = ~n, "~" : "");
      for (int bit = 127; bit >= 0; bit--) putchar('0' + (int)(n >> bit & 1));
      puts("");
    }
    int main(void) {
    {% for case in cases %}
      { {% for v in case.variables %}
        {{ v.type.spelling }} {{ v.name }} =
          (unsigned __int128){{ v.value // 2**64 % 2**64 }}ULL << 64 | {{ v.value % 2**64 }}ULL;
        {% endfor %}
        show({{ case.index }}, {{ case.source }}, {{ case.type.signed | int }}); }
    {% endfor %}
    }
"""
# Each number takes its type's `size` in cells.
RECORDS = """#include <stdio.h>
#include <string.h>
static long long row[16], head[3];
static __int128 apply(int shape) {
  switch (shape) {
{% for shape in shapes %}
  case {{ shape.index }}: {
{% for v in shape.variables %}
    unsigned __int128 {{ v.name }}_ = 0;
    memcpy(&{{ v.name }}_, row + {{ shape.offsets[v.position] }}, {{ 8 * v.type.size }});
    {{ v.type.spelling }} {{ v.name }} = {{ v.name }}_;
{% endfor %}
    return {{ shape.source }};
  }
{% endfor %}
  }
}
static int sizes[] = { {% for shape in shapes %}{{ shape.type.size }}, {% endfor %} };
int main(void) {
  while (fread(head, 8, 3, stdin) == 3) {
    while (head[1]-- && fread(row, 8, head[2], stdin) == head[2]) {
      __int128 result = apply(head[0]);
      fwrite(&result, 8, sizes[(int)head[0]], stdout);
    }
    fwrite(head, 8, 1, stdout);
    fflush(stdout);
  }
}
"""
WIDEST = {"c0": 32, "c": 64, "virgil": 64, "java": 64, "go": 64, "wasm": 64, "riscv": 64, "rust": 128}
FEW = ("--op", "add", "--form", "runtime", "--effort", 0.002, "--no-corpus")


@pytest.fixture
def folder(tmp_path):
    need("gcc")
    (tmp_path / "wide.yaml").write_text(WIDE_C)
    return tmp_path


@pytest.mark.parametrize("name", ["tcc=gcc", "cc=gcc"])
def test_a_wide_type_of_c_is_refused(name, folder):
    done = check(name, "--spec", "wide.yaml", *FEW, cwd=folder)
    assert (done.status, done.output) == (2, "")
    assert f"{name} cannot be checked on i128 (128 bits): the binary protocol carries at most 64 bits" in done.errors


def test_the_harness_of_gcc_carries_a_wide_type_of_the_users_own(folder):
    done = check("gcc-O0", "--spec", "wide.yaml", *FEW, "--type", "i128", cwd=folder)
    assert (done.status, done.run["counts"]["checked"] > 20) == (0, True)


def test_a_wide_type_of_a_library_is_refused_where_it_is_named(folder):
    done = check("cc=gcc", *FEW, "--type", "int128", cwd=folder)
    assert done.status == 2 and "cannot be checked on int128 (128 bits)" in done.errors


def test_the_way_out_works(folder):
    (folder / "m.yaml").write_text("format: 1\nextends: gcc\nspec: wide.yaml\nlacks: {types: [i128]}\n")
    assert check("m.yaml-O0", *FEW, cwd=folder).status == 0


def test_a_harness_of_the_users_own_carries_what_it_can(folder):
    (folder / "m.yaml").write_text(CARRIES_IT)
    done = check("m.yaml", *FEW, "--type", "i128", cwd=folder)
    assert (done.status, done.run["counts"]["checked"] > 20) == (0, True)


@pytest.mark.parametrize(
    ("compiler", "bits", "spelling"), [("gcc", 128, "__int128"), ("clang", 100, "_BitInt(100)")], ids=["128", "100"]
)
@pytest.mark.parametrize("is_wrong", [False, True], ids=["right", "wrong"])
def test_wide_numbers_pass_through_the_binary_protocol(compiler, bits, spelling, is_wrong, tmp_path):
    need(compiler)
    types = {
        "i64": {"bits": 64, "signed": True, "spelling": "long"},
        "s": {"bits": bits, "signed": True, "spelling": spelling},
        "u": {"bits": bits, "spelling": f"unsigned {spelling}"},
    }
    rule = {"overflow": "wrap", "source": "none"}
    operators = {op: {"spelling": sign, **rule} for op, sign in {"add": "+", "mul": "*", "xor": "^"}.items()}
    operators |= {"lt": {"pattern": "(long)({a} < {b})", "source": "none"}, "cast": {"pattern": "({to}){a}", **rule}}
    table = {"format": 1, "default-type": "i64", "truth": {"type": "i64"}, "types": types, "operators": operators}
    (tmp_path / "wide.yaml").write_text(json.dumps(table))
    (tmp_path / "main.c.j2").write_text(RECORDS)
    manifest = {
        "format": 1,
        "spec": "wide.yaml",
        "protocol": "binary",
        "most-bits": 128,
        "command": compiler,
        "files": {"main.c": "main.c.j2"},
        "build": ["{command} -w -fwrapv {dir}/main.c -o {dir}/main"],
        "run": "{dir}/main",
        "budget": {"hypothesis": 0, "trees": 50, "idioms": 0, "powers": 0, "grid": 10_000, "random": 20_000},
        # Only the upper cell of its result is wrong.
        "patterns": {"xor": "({a} ^ {b} ^ ({a} >> 32 >> 32 << 32 << 32) * (sizeof({a}) > 8))"} if is_wrong else {},
    }
    (tmp_path / "mine.yaml").write_text(json.dumps(manifest))
    run = check("./mine.yaml", cwd=tmp_path).run
    assert ({each["op"] for each in run["findings"]}, run["error"]) == ({"xor"} if is_wrong else set(), "")
    # Cases that cannot go in blocks would be a hundred for each operation.
    assert run["phases"]["random"] > 5000 and not run["counts"]["skipped"]


def on_every_rung(implementation):
    """Ladders are apart from each other, so one rung of each is enough to reach the next."""
    yield implementation
    if implementation.manifest.ladders:
        first, *others = rungs_of(implementation)
        for rung in (first, *others):
            has_new_ladders = rung.manifest.ladders.keys() - implementation.manifest.ladders.keys()
            yield from on_every_rung(rung) if rung is first or has_new_ladders else [rung]


@pytest.mark.parametrize(
    "manifest", [each for each in shipped_manifests() if each.spec.partition("@")[0] in WIDEST], ids=lambda m: m.name
)
def test_each_rung_of_a_shipped_harness_knows_its_limit(manifest, tmp_path):
    most = 256 if manifest.name in ("gcc", "clang") else WIDEST[manifest.spec.partition("@")[0]]

    def table(bits):
        (tmp_path / f"{bits}.yaml").write_text(
            f"format: 1\nname: t\ndefault-type: n\ntruth: {{type: n}}\ntypes: {{n: {{bits: {bits}, signed: true}}}}\n"
            "operators: {not: {spelling: '~', source: none}}\n"
        )
        return load_spec(str(tmp_path / f"{bits}.yaml"))

    fitting, *too_wide = map(table, (most, *[most + 1] * (most < 256), "unbounded"))
    for rung in on_every_rung(load(f"{manifest.name}=program")[0]):
        require_room_for_types(rung, fitting)
        for spec in too_wide:
            with pytest.raises(OracleError, match=r"cannot be checked on n \("):
                require_room_for_types(rung, spec)
