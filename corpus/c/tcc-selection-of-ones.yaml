format: 1
id: tcc-selection-of-ones
about: A selection between 1U and 0U has the type int.
implementation: tcc
version: tcc version 0.9.27 (x86_64 Linux)
spec: c
parameters:
  model: lp64
  char: signed
  right-shift: arithmetic
  narrowing: wrap
form: type
case: (cond a=int:0 uint:1 uint:0)
source: 'int a = 0; a ? 1U : 0U'
expected: type:u32
observed: type:i32
rule: the result has type uint (C17 6.3.1.8)
reproducer: |
  int printf(const char *, ...);
  volatile int input_a = 0;

  long long observe(void) {
    int a = input_a;
    if ((a ? 1U : 0U)*0-1 < 0) return -8*(int)sizeof(a ? 1U : 0U); return 8*sizeof(a ? 1U : 0U);
  }

  int main(void) {
    long long got = observe();
    printf("expected 32, got %lld\n", got);
    return got != 32LL;
  }
