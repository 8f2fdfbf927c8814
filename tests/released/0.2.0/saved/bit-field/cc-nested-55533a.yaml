format: 1
id: cc-nested-55533a
about: The build fails on a bit-field, in the bit-field form
implementation: cc=sh chibicc.sh
seal: 175ef0e74e45ad9465031371395bde81
spec: c
parameters:
  model: lp64
  char: signed
  right-shift: arithmetic
  narrowing: wrap
form: bit-field
case: (@bits:s32 a=int:0)
source: int a = 0; bit_field_s32(a)
expected: int:0
observed: 'reject:exit status 1: chibicc-UDwg56: Error: operand type mismatch for `and'''
rule: the result is the same number in the target type (C17 6.3.1.2 and 6.3.1.3)
file: main.c
command: |-
  sh chibicc.sh ./main.c -o ./main
  ./main
reproducer: |
  int printf(const char *, ...);
  volatile int input_a = 0;

  long long observe(void) {
    int a = input_a;
    struct {
      signed int t0 : 32;
    } s;
    s.t0 = a;
    return (s.t0);
  }

  int main(void) {
    long long got = observe();
    printf("expected 0, got %lld\n", got);
    return got != 0LL;
  }
