format: 1
about: the Zig compiler
spec: zig
protocol: lines
most-bits: 256
forms: [runtime, constant, right-constant, left-constant, mixed, static, stored, branch, statements]
command: zig
package: ziglang
install: pip install ziglang
version: "{command} version"
environment:
  # This one holds only Zig's own libraries, built once for each release and mode. All that comes of a program is in the other.
  ZIG_GLOBAL_CACHE_DIR: "{cache}/zig"
  ZIG_LOCAL_CACHE_DIR: "{dir}/cache"
files: {main.zig: harness.zig.j2}
# Each operand has 256 bits, in hex.
input: |
  {% for case in cases %}
  {{ case.shape.index }} {{ case.variables | length }}{% for v in case.variables %} {{ "%064x" % (v.value % 2 ** 256) }}{% endfor %}

  {% endfor %}
build: ["{command} build-exe {dir}/main.zig -lc -fstrip {flags} -femit-bin={dir}/main"]
product: main
run: "{runner} {dir}/main"
build-timeout: 300
answer: '^=(?P<index>\d+) (?:trap (?P<trap>.*)|(?P<type>\w*) (?P<value>\S+))$'
reproducer: {template: reproducer.zig.j2, file: main.zig}
stream: {files: {main.zig: stream.zig.j2}, factor: 50}
budget:
  {signatures: 20_000, grid: 40_000, hypothesis: 250, random: 50_000, literals: 4000, trees: 20_000, idioms: 8000, idiom-rows: 6,
   composed: 1000, powers: 2000, batch: 10_000}
variants:
  debug: {flags: -O Debug, values: {flags: -O Debug}}
  # LLVM takes many times as long over each function as Zig's own back end does.
  safe:
    flags: -O ReleaseSafe
    values: {flags: -O ReleaseSafe}
    budget: &optimised
      {signatures: 3000, grid: 10_000, hypothesis: 100, random: 10_000, literals: 500, trees: 2000, idioms: 2000, composed: 250,
       powers: 300, batch: 2000}
  fast: {spec: zig@unchecked, flags: -O ReleaseFast, values: {flags: -O ReleaseFast}, budget: *optimised}
  small: {on-request: true, spec: zig@unchecked, flags: -O ReleaseSmall, values: {flags: -O ReleaseSmall}, budget: *optimised}
  llvm: {on-request: true, flags: -O Debug -fllvm, values: {flags: -O Debug -fllvm}, budget: *optimised}
  # Zig builds for this very processor unless it is told otherwise.
  baseline: {on-request: true, only-on: amd64, flags: -O Debug -mcpu baseline, values: {flags: -O Debug -mcpu baseline}}

# Zig builds musl for a target the first time.
target-variants: [safe]
cross: {budget: *optimised}
targets:
  amd64: {more-flags: -target x86_64-linux-musl}
  i386: {more-flags: -target x86-linux-musl}
  arm64: {more-flags: -target aarch64-linux-musl}
  arm: {more-flags: -target arm-linux-musleabihf}
  riscv64: {more-flags: -target riscv64-linux-musl}
  s390x: {more-flags: -target s390x-linux-musl, values: {endian: big}}
  ppc64le: {more-flags: -target powerpc64le-linux-musl}
  mips: {more-flags: -target mips-linux-musleabihf, values: {endian: big}}

ladders:
  call:
    trial: "pub export fn main() c_int { return 0; }"
    passes: exit status 0
    cause: it must be a zig, or a Python with the package ziglang
    rungs:
      program: {}
      package:
        version: "{command} -m ziglang version"
        build: ["{command} -m ziglang build-exe {dir}/main.zig -lc -fstrip {flags} -femit-bin={dir}/main"]
  release:
    rungs:
      newest:
        proofs: ["(divCeil a=i32:7 b=i32:2)"]
      before-17:
        about: it is older than 0.17
        proofs: ["(bool_and a=bool:1 b=bool:0)"]
        lacks: {operators: [divCeil]}
      before-15:
        about: it is older than 0.15
        lacks: {operators: [divCeil, bool_not, bool_and, bool_or, bool_xor]}
        # Its debug builds go through LLVM too.
        budget: *optimised
