format: 1
about: any C compiler that takes `FILE.c -o PROGRAM`
spec: c
protocol: binary
forms: [runtime, constant, right-constant, left-constant, mixed, static, compound, stored, branch, type, dead, preprocessor]
version: "{command} --version"
files: {main.c: harness.c.j2, bits.h: bits.h.j2}
build: ["{command} {flags} {dir}/main.c -o {dir}/main"]
product: main
run: "{runner} {dir}/main"
reproducer: {template: reproducer.c.j2, file: main.c}
budget: {grid: 4_000_000, random: 8_000_000, literals: 6000, trees: 12_000, tree-rows: 64, batch: 1000}
