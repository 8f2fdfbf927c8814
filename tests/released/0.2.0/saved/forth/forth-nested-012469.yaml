format: 1
id: forth-nested-012469
about: A wrong value comes from the statement `do`
implementation: ./forth.yaml
seal: af73fbeba84d0de4387eae2bdecf3be4
spec: forth
parameters:
  cell: '64'
  division: floored
  cell-size: octets
  char-size: '1'
  float-size: '8'
form: do-loop
case: (@do n:0 n:-1 n:-1 n:0 (add (@s:n) n:1))
source: 0 s !  -1 0 do  s @ 1 + s !  -1 +loop  s @
expected: n:2
observed: n:1
rule: the loop takes turns until the counter crosses from the limit minus one to the limit, or back
file: main.fs
command: sh misread.sh limit.sed gforth ./main.fs < bye.fs
reproducer: |
  variable total
  variable turns
  : endless? turns @ 1 + dup turns ! 99 = dup if
    ." wrong: the loop does not end" 10 emit bye then ;
  : judge ( i*x -- )
    depth 1 xor if ." wrong depth" exit then
    dup 2 xor if ." wrong: expected 2, got " . exit then drop
    ." right" ;
  : it 0 turns ! 0 total ! -1 0 do endless? if leave then total @ 1 + total ! -1 +loop total @ ;
  it
  cr judge cr bye
