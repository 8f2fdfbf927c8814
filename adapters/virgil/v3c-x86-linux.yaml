format: 1
about: Virgil's compiler, for 32-bit x86 Linux
extends: v3c
command: v3c-x86-linux
# Its compiler crashes on some conversions, and each crash costs many builds to pin down.
budget: {literals: 3000, trees: 4000, idioms: 4000, powers: 1800, traps: 30}
