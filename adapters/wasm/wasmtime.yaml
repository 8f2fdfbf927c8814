format: 1
extends: wasm
about: Wasmtime, from its Python package
package: wasmtime
command: wasmtime
install: pip install wasmtime
requires: []
version: "{command} -c 'import importlib.metadata as it; print(\"Wasmtime\", it.version(\"wasmtime\"))'"
# It reads the text format itself.
build: []
product: absent
helpers: {run.py: run.py.j2}
values: {package: wasmtime}
run: "{runner} {command} {dir}/run.py {flags}"
ladders:
  engine: absent
  python:
    trial: (module)
    passes: exit status 0
    cause: it must be a Python with the package wasmtime; for the program of that name, check wasm=wasmtime
    rungs: {package: {}}
stream: absent
budget: {grid: 40_000, random: 30_000, literals: 4000, trees: 20_000, composed: 600, batch: 2000}
variants:
  unoptimised: {on-request: true, flags: level=none}
  small: {on-request: true, flags: level=speed_and_size}
  baseline: {on-request: true, only-on: amd64, flags: has_avx=false has_avx2=false has_fma=false has_bmi1=false has_bmi2=false has_lzcnt=false has_popcnt=false}
  winch: {on-request: true, flags: compiler=winch}
  pulley: {on-request: true, flags: target=pulley64}
