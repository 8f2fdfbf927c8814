format: 1
about: Virgil's interpreter
extends: v3c
command: v3i
# Running the program once without input pins a compile error on its own case.
build: ["{runner} {command} {flags} {dir}/main.v3"]
product: absent
run: "{runner} {command} {flags} {dir}/main.v3"
budget:
  {grid: 400_000, random: 400_000, literals: 4000, trees: 8000, tree-rows: 8, idioms: 4000, idiom-rows: 8, powers: 1800, traps: 10}
