format: 1
id: pcc-div-a6c3
about: The compiler dies folding LONG_MIN / -1 in code that never runs.
implementation: pcc
version: Portable C Compiler 1.2.0.DEVEL 20220331 for x86_64-pc-linux-gnu
spec: c
parameters:
  model: lp64
  char: signed
  right-shift: arithmetic
  narrowing: wrap
form: dead
case: (div long:-9223372036854775808 int:-1)
source: (-9223372036854775807L-1) / (-1)
expected: compiles
observed: 'reject:exit status 1: (.text+0x17): undefined reference to `main'''
rule: code that never runs must still compile
reproducer: |
  int printf(const char *, ...);

  long long observe(void) {
    if (0) return (-9223372036854775807L-1) / (-1); return 0;
  }

  int main(void) {
    long long got = observe();
    printf("expected 0, got %lld\n", got);
    return got != 0LL;
  }
