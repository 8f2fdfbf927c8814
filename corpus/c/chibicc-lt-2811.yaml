format: 1
id: chibicc-lt-2811
about: '#if computes in 32 bits, and reads a negative number as unsigned.'
implementation: chibicc
version: 0+git20220719
spec: c
parameters:
  model: lp64
  char: signed
  right-shift: arithmetic
  narrowing: wrap
form: preprocessor
case: (lt int:0 int:-1)
source: 0 < (-1)
expected: int:0
observed: int:1
rule: the result is true where the left operand is less (C17 6.5.8)
reproducer: |
  int main(void) {
  #if (0 < (-1)) == 0 && !(0 < (-1))
    return 0;
  #else
    return 1;
  #endif
  }
