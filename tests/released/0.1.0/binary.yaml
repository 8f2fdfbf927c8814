format: 1
about: a C compiler, given subtractions with their operands swapped
spec: c
protocol: binary
command: gcc
version: "{command} -dumpversion"
files: {main.c: binary.c.j2}
build: ["{command} {flags} {dir}/main.c -o {dir}/main"]
product: main
run: "{runner} {dir}/main"
patterns: {sub: "{b} - {a}"}
reproducer: {template: everything.j2}
build-timeout: 120
budget: {grid: 400_000, hypothesis: 50, random: 5000, trees: 50, tree-rows: 8}
variants:
  plain: {flags: -w -fwrapv}
