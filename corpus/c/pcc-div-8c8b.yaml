format: 1
id: pcc-div-8c8b
about: The folder divides before it converts a negative int to unsigned.
implementation: pcc
version: Portable C Compiler 1.2.0.DEVEL 20220331 for x86_64-pc-linux-gnu
spec: c
parameters:
  model: lp64
  char: signed
  right-shift: arithmetic
  narrowing: wrap
form: constant
case: (div int:-1 uint:2)
source: (-1) / 2U
expected: uint:2147483647
observed: uint:4294967295
rule: the operands are first converted to uint (C17 6.3.1.8)
reproducer: |
  int printf(const char *, ...);

  long long observe(void) {
    return (-1) / 2U;
  }

  int main(void) {
    long long got = observe();
    printf("expected 2147483647, got %lld\n", got);
    return got != 2147483647LL;
  }
