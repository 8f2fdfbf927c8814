format: 1
id: tcc-nested-ec4d68
about: '! of a _Bool is a _Bool, not an int.'
implementation: tcc
version: tcc version 0.9.27 (x86_64 Linux)
spec: c
parameters:
  model: lp64
  char: signed
  right-shift: arithmetic
  narrowing: wrap
form: type
case: (lnot (cast:bool a=int:0))
source: int a = 0; !((_Bool)a)
expected: type:i32
observed: type:i8
rule: the result has type int (C17 6.5.3.3)
reproducer: |
  int printf(const char *, ...);
  volatile int input_a = 0;

  long long observe(void) {
    int a = input_a;
    if ((!((_Bool)a))*0-1 < 0) return -8*(int)sizeof(!((_Bool)a)); return 8*sizeof(!((_Bool)a));
  }

  int main(void) {
    long long got = observe();
    printf("expected -32, got %lld\n", got);
    return got != -32LL;
  }
