# it is called with FILE alone, and leaves the program beside it
# it cannot run the fast harness, so it gets small programs with the operands in the source
# it prints with putchar
# results are not widened past int, and #if is left out, since long does not work
format: 1
name: cc
extends: cc
command: smallcc
in-scratch: 'true'
build: ['{command} {flags} {dir}/main.c']
protocol: lines
files:
  main.c: plain.c.j2
answer: ^=(?P<index>0b[01]+) (?P<value>\S+)$
limited: 'true'
reproducer:
  template: plain-reproducer.c.j2
budget:
  signatures: '1500'
  grid: '16_000'
  hypothesis: '500'
  random: '6000'
  literals: '2000'
  trees: '3000'
  tree-rows: '0'
  idioms: '1500'
  idiom-rows: '3'
  powers: '400'
  batch: '200'
ladders: absent
values:
  prelude: int putchar(int c);
  put: putchar(c)
  wide: int
proofs: ['(sub a=int:2 b=int:7)', '(add a=int:21845 b=int:0)']
lacks:
  operators: [cond]
  types: [long, ulong, llong, ullong]
  forms: [preprocessor, wide-bit-field, checked]
discover: false
