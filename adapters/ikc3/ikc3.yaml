format: 1
about: the KC3 interpreter
spec: ikc3@current
protocol: lines
# There is no `type` form, because every answer tells its type.
forms: [runtime, constant, right-constant, left-constant, mixed, static, branch, dead]
command: ikc3
input: harness.kc3.j2
# It writes .ikc3_history into the current folder, and loads kc3.dump from there.
in-scratch: true
# After an error it prints `void` or a junk 0, so the message must be read with the answer that follows it.
merge-errors: true
answer: '^(?:(?P<trap>[^{\s][^{\n]*+)[^{]*+)?\{(?P<index>\d+), (?:\(\w+\) )?(?P<value>[^,\n]*)(?:, (?:Bool|(?P<type>\w+)))?\}$'
reproducer: {template: reproducer.kc3.j2, file: main.kc3, passes: '\A\s*:right$'}
budget: {grid: 34_000, random: 6000, hypothesis: 500, literals: 600, trees: 1500, idioms: 300, idiom-rows: 2, powers: 200, batch: 1000}
