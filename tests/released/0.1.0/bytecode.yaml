format: 1
about: a CS 11 machine whose jz does not pop
spec: cs11
protocol: bytecode
forms: [runtime, program]
command: ./bci
run: "{command} {dir}/program.bcm"
traps: [SIGFPE, SIGABRT]
budget: {grid: 400, hypothesis: 20, random: 100, trees: 20, programs: 20, traps: 4}
