format: 1
id: chibicc-field-not-promoted
about: A narrow unsigned bit-field is not promoted to int.
implementation: chibicc
version: 0+git20220719
spec: c
parameters:
  model: lp64
  char: signed
  right-shift: arithmetic
  narrowing: wrap
form: bit-field
case: (not (@bits:u26 a=int:0))
source: int a = 0; ~(bit_field_u26(a))
expected: int:-1
observed: int:4294967295
rule: the result is the complement of every bit (C17 6.5.3.3)
reproducer: |
  int printf(const char *, ...);
  volatile int input_a = 0;

  long long observe(void) {
    int a = input_a;
    struct {
      unsigned t0 : 26;
    } s;
    s.t0 = a;
    return (~s.t0);
  }

  int main(void) {
    long long got = observe();
    printf("expected -1, got %lld\n", got);
    return got != -1LL;
  }
