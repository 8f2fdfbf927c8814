format: 1
id: pcc-cast-of-division
about: A cast changes the signedness of the division under it.
implementation: pcc
version: Portable C Compiler 1.2.0.DEVEL 20220331 for x86_64-pc-linux-gnu
spec: c
parameters:
  model: lp64
  char: signed
  right-shift: arithmetic
  narrowing: wrap
form: mixed
case: (cast:uint (div a=int:-1 int:2))
source: int a = -1; (unsigned)(a / 2)
expected: uint:0
observed: uint:4294967295
rule: the quotient rounds toward zero (C17 6.5.5)
reproducer: |
  int printf(const char *, ...);
  volatile int input_a = -1;

  long long observe(void) {
    int a = input_a;
    return (unsigned)(a / 2);
  }

  int main(void) {
    long long got = observe();
    printf("expected 0, got %lld\n", got);
    return got != 0LL;
  }
