format: 1
about: PyPy, with its JIT
extends: python
command: pypy3
install: apt install pypy3
forms: [runtime, constant, right-constant, left-constant, mixed, stored, branch, dead, statements, hot]
# As an option, they would make it compile its own start-up.
values: {thresholds: "function_threshold=3,trace_eagerness=2,decay=0"}
ladders: absent
budget: {hot-share: 0.1}
variants:
  interpreter:
    on-request: true
    more-flags: --jit off
    forms: [runtime, constant, right-constant, left-constant, mixed, stored, branch, dead, statements]
