format: 1
id: small-forth-xor-057f
about: The result is the bitwise or (`xor`)
implementation: ./small-forth.yaml
seal: cbbc90c3bc3b68c228ecf2c95518b495
spec: forth
parameters:
  cell: '64'
  division: floored
  cell-size: octets
  char-size: '1'
  float-size: '8'
form: runtime
case: (xor a=n:1 b=n:1)
source: variable a 1 a ! variable b 1 b ! a @ b @ xor
expected: n:0
observed: n:1
rule: the result is the bitwise exclusive or (Forth-2012 6.1.2490)
file: main.fs
command: sh misread.sh no-invert.sed gforth ./main.fs < bye.fs
reproducer: |
  variable va
  variable vb
  1 va !
  1 vb !
  : judge
    dup 0 - if ." wrong: expected 0, got " . exit then drop
    dup 12345 - if ." wrong depth: under the result is " . exit then drop
    ." right" ;
  : it va @ vb @ or ;
  12345 it
  10 emit judge 10 emit bye
