format: 1
id: tcc-nested-condition
about: 'A condition that is itself a ?: of an int and an unsigned picks the wrong operand.'
implementation: tcc
version: tcc version 0.9.27 (x86_64 Linux)
spec: c
parameters:
  model: lp64
  char: signed
  right-shift: arithmetic
  narrowing: wrap
form: mixed
case: (cond (cond a=int:0 int:0 uint:0) b=llong:0 c=llong:1)
source: 'int a = 0; long long b = 0; long long c = 1; (a ? 0 : 0U) ? b : c'
expected: llong:1
observed: llong:0
rule: the result is the second operand if the first is true, else the third; the other does not run (C17 6.5.15)
reproducer: |
  int printf(const char *, ...);
  volatile int input_a = 0;
  volatile long long input_b = 0LL;
  volatile long long input_c = 1LL;

  long long observe(void) {
    int a = input_a;
    long long b = input_b;
    long long c = input_c;
    return (a ? 0 : 0U) ? b : c;
  }

  int main(void) {
    long long got = observe();
    printf("expected 1, got %lld\n", got);
    return got != 1LL;
  }
