format: 1
id: pcc-shr-7e36
about: '#if shifts by the signedness of the count.'
implementation: pcc
version: Portable C Compiler 1.2.0.DEVEL 20220331 for x86_64-pc-linux-gnu
spec: c
parameters:
  model: lp64
  char: signed
  right-shift: arithmetic
  narrowing: wrap
form: preprocessor
case: (shr int:-1 uint:1)
source: (-1) >> 1U
expected: int:-1
observed: int:9223372036854775807
rule: shifting a negative number copies the sign bit (C17 6.5.7)
reproducer: |
  int main(void) {
  #if ((-1) >> 1U) == -1 && ((-1) >> 1U)
    return 0;
  #else
    return 1;
  #endif
  }
