format: 1
about: LuaJIT 2.1, interpreted and compiled
spec: luajit
protocol: lines
forms: [runtime, constant, right-constant, left-constant, mixed, branch, dead, statements, hot]
libraries: [arrays, hex, math, signed-zero]
command: luajit
install: apt install luajit
version: "{command} -v"
files: {main.lua: harness.lua.j2}
run: "{runner} {command} {flags} {dir}/main.lua"
answer: '^=(?P<index>\d+) (?:error (?P<error>.*)|(?P<unsupported>unsupported)|(?P<skipped>skipped)|(?:(?P<type>\w+) )?(?P<value>.*))$'
reproducer: {template: reproducer.lua.j2, file: main.lua, passes: '^right\b'}
stream: {files: {main.lua: stream.lua.j2}, factor: 400}
budget: {grid: 20_000, random: 20_000, literals: 6000, trees: 40_000, idioms: 80_000, idiom-rows: 2, composed: 2000, powers: 2000,
  batch: 2000}
variants:
  O0: {on-request: true, more-flags: -O0}
  O1: {on-request: true, more-flags: -O1}
  interpreter:
    {on-request: true, more-flags: -joff, forms: [runtime, constant, right-constant, left-constant, mixed, branch, dead, statements]}

# The harness refuses a LuaJIT that the rung is not for.
ladders:
  program:
    trial: print(require("bit").lshift(require("ffi").cast("int64_t", 1), 1))
    passes: ^2LL$
    cause: it must be LuaJIT 2.1 with its FFI; for Lua 5.3 and later, check lua
    rungs:
      luajit: {}
  conversions:
    rungs:
      strict:
        values: {wraps: "false"}
      wrapping:
        about: it is from November 2025 or later, when conversions from Lua numbers began to wrap
        spec: luajit@wrapping
        values: {wraps: "true"}
  zero:
    rungs:
      signed: {}
      lost:
        about: its interpreter computes in integers and loses the sign of a zero, so that is not asked
        libraries: [arrays, hex, math]
