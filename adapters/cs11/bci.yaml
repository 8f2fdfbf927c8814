format: 1
about: any CS 11 machine that runs the .bcm file named on its command line
spec: cs11
protocol: bytecode
forms: [runtime, program]
run: "{runner} {command} {flags} {dir}/program.bcm"
# A bad division dies by SIGFPE, or by SIGILL or SIGTRAP where the compiler checks it. A failed assert aborts.
traps: [SIGFPE, SIGILL, SIGTRAP, SIGABRT]
budget: {grid: 8000, hypothesis: 300, random: 8000, trees: 1500, programs: 600, traps: 12, batch: 4000}
