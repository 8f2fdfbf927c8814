format: 1
about: the interpreter of WABT
spec: wasm
protocol: lines
forms: [runtime, constant, right-constant, left-constant, mixed, branch, dead]
command: wasm-interp
requires: [wat2wasm]
version: "{command} --version"
files: {main.wat: harness.wat.j2}
build: ["wat2wasm {dir}/main.wat -o {dir}/main.wasm"]
product: main.wasm
run: "{runner} {command} {flags} {dir}/main.wasm --run-all-exports"
# The validator has held each result to its type.
answer: '^(?P<index>\d+)\(\) => (?:i(?:32|64):(?P<value>\d+)|error: (?:(?P<trap>integer .*)|(?P<error>.*)))$'
# Every number is printed as unsigned.
reinterpret: true
reproducer:
  template: reproducer.wat.j2
  file: main.wat
  passes: '^expected (?:(\w+:\d+)\(\) => \1$|trap\(\) => error: integer )'
budget: {grid: 80_000, random: 80_000, literals: 8000, trees: 40_000, batch: 4000}
