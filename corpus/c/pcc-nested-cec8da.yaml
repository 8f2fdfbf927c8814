format: 1
id: pcc-nested-cec8da
about: 'In #if, ?: takes its signedness from the chosen operand alone.'
implementation: pcc
version: Portable C Compiler 1.2.0.DEVEL 20220331 for x86_64-pc-linux-gnu
spec: c
parameters:
  model: lp64
  char: signed
  right-shift: arithmetic
  narrowing: wrap
form: preprocessor
case: (le int:-1 (cond int:1 int:0 uint:0))
source: '(-1) <= (1 ? 0 : 0U)'
expected: int:0
observed: int:1
rule: the operands are first converted to uint (C17 6.3.1.8)
reproducer: |
  int main(void) {
  #if ((-1) <= (1 ? 0 : 0U)) == 0 && !((-1) <= (1 ? 0 : 0U))
    return 0;
  #else
    return 1;
  #endif
  }
