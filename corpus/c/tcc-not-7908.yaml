format: 1
id: tcc-not-7908
about: '#if computes in 32 bits.'
implementation: tcc
version: tcc version 0.9.27 (x86_64 Linux)
spec: c
parameters:
  model: lp64
  char: signed
  right-shift: arithmetic
  narrowing: wrap
form: preprocessor
case: (not uint:0)
source: ~0U
expected: uint:18446744073709551615
observed: uint:4294967295
rule: the result is the complement of every bit (C17 6.5.3.3)
reproducer: |
  int main(void) {
  #if (~0U) == 18446744073709551615U && (~0U)
    return 0;
  #else
    return 1;
  #endif
  }
