format: 1
id: chibicc-wide-label
about: A label is cut to 32 bits.
implementation: chibicc
version: 0+git20220719
spec: c
parameters:
  model: lp64
  char: signed
  right-shift: arithmetic
  narrowing: wrap
form: switch
case: (@switch a=long:4 long:4294967300)
source: 'long a = 4; switch (a) { case 4294967300L: 1; default: 0 }'
expected: int:0
observed: int:1
rule: the value and the labels are compared as long
reproducer: |
  int printf(const char *, ...);
  volatile long input_a = 4L;

  long long observe(void) {
    long a = input_a;
    switch (a) {
      case 4294967300L: return (1);
    }
    return (0);
  }

  int main(void) {
    long long got = observe();
    printf("expected 0, got %lld\n", got);
    return got != 0LL;
  }
