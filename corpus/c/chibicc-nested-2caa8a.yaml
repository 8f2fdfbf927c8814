format: 1
id: chibicc-nested-2caa8a
about: In a static initialiser, a cast to _Bool keeps the low byte.
implementation: chibicc
version: 0+git20220719
spec: c
parameters:
  model: lp64
  char: signed
  right-shift: arithmetic
  narrowing: wrap
form: static
case: (rem uint:9 (cast:bool int:256))
source: 9U % ((_Bool)256)
expected: uint:0
observed: reject:exit status 1
rule: the result is the remainder (C17 6.5.5)
reproducer: |
  int printf(const char *, ...);
  long long global = 9U % ((_Bool)256);

  long long observe(void) {
    return global;
  }

  int main(void) {
    long long got = observe();
    printf("expected 0, got %lld\n", got);
    return got != 0LL;
  }
