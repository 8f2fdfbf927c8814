format: 1
id: pcc-nested-50ead3
about: 'In #if, a comparison of unsigned numbers is unsigned.'
implementation: pcc
version: Portable C Compiler 1.2.0.DEVEL 20220331 for x86_64-pc-linux-gnu
spec: c
parameters:
  model: lp64
  char: signed
  right-shift: arithmetic
  narrowing: wrap
form: preprocessor
case: (lt int:-1 (ge uint:0 int:0))
source: (-1) < (0U >= 0)
expected: int:1
observed: int:0
rule: the result is true where the left operand is less (C17 6.5.8)
reproducer: |
  int main(void) {
  #if ((-1) < (0U >= 0)) == 1 && ((-1) < (0U >= 0))
    return 0;
  #else
    return 1;
  #endif
  }
