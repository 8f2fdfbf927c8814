format: 1
about: a CS 11 machine whose jz does not pop
extends: bci
command: ./bci
budget: {grid: 400, hypothesis: 20, random: 100, trees: 20, programs: 20, traps: 4}
