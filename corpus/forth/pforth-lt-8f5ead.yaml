format: 1
id: pforth-lt-8f5ead
about: d< looks at the sign of a difference that can overflow.
implementation: pforth
version: PForth V2.0.0, LE/64, built Jan  9 2023 23:55:24 (static)
spec: forth
parameters:
  cell: '64'
  division: symmetric
  cell-size: octets
  char-size: '1'
  float-size: '8'
form: runtime
case: (d< a=d:0 b=d:-170141183460469231731687303715884105728)
source: 2variable a 0 0 a 2! 2variable b 0 -9223372036854775808 b 2! a 2@ b 2@ d<
expected: n:0
observed: n:-1
rule: the result is true where the left operand is less (Forth-2012 8.6.1.1110)
reproducer: |
  create a 0 , 0 ,  0 0 a 2!
  create b 0 , 0 ,  0 -9223372036854775808 b 2!
  : judge ( i*x -- )
    depth 1 xor if ." wrong depth" exit then
    dup 0 xor if ." wrong: expected 0, got " . exit then drop
    ." right" ;
  : it a 2@ b 2@ d< ;
  it
  cr judge cr bye
