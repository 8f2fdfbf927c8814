format: 1
id: cc-nested-cdf592
about: A conversion leaves the type as it was (a bit-field, inside a larger expression)
implementation: cc=sh chibicc.sh
seal: 175ef0e74e45ad9465031371395bde81
spec: c
parameters:
  model: lp64
  char: signed
  right-shift: arithmetic
  narrowing: wrap
form: bit-field
case: (or (@bits:u17 a=uint:0) b=int:-1)
source: unsigned a = 0; int b = -1; (bit_field_u17(a)) | b
expected: int:-1
observed: int:4294967295
rule: the result is the bitwise or (C17 6.5.12)
file: main.c
command: |-
  sh chibicc.sh ./main.c -o ./main
  ./main
reproducer: |
  int printf(const char *, ...);
  volatile unsigned input_a = 0U;
  volatile int input_b = -1;

  long long observe(void) {
    unsigned a = input_a;
    int b = input_b;
    struct {
      unsigned t0 : 17;
    } s;
    s.t0 = a;
    return (s.t0 | b);
  }

  int main(void) {
    long long got = observe();
    printf("expected -1, got %lld\n", got);
    return got != -1LL;
  }
