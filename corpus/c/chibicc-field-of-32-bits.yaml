format: 1
id: chibicc-field-of-32-bits
about: A store to a bit-field of 32 bits does not assemble.
implementation: chibicc
version: 0+git20220719
spec: c
parameters:
  model: lp64
  char: signed
  right-shift: arithmetic
  narrowing: wrap
form: bit-field
case: (@bits:u32 a=int:0)
source: int a = 0; bit_field_u32(a)
expected: uint:0
observed: 'reject:exit status 1: Error: operand type mismatch for `and'''
rule: the result is the same number in the target type (C17 6.3.1.2 and 6.3.1.3)
reproducer: |
  int printf(const char *, ...);
  volatile int input_a = 0;

  long long observe(void) {
    int a = input_a;
    struct {
      unsigned t0 : 32;
    } s;
    s.t0 = a;
    return (s.t0);
  }

  int main(void) {
    long long got = observe();
    printf("expected 0, got %lld\n", got);
    return got != 0LL;
  }
