format: 1
id: cc-nested-37a7c7
about: The result wrongly has the type `unsigned` (a bit-field, inside a larger expression)
implementation: cc=sh chibicc.sh
seal: 175ef0e74e45ad9465031371395bde81
spec: c
parameters:
  model: lp64
  char: signed
  right-shift: arithmetic
  narrowing: wrap
form: bit-field
case: (add a=int:-1 (@bits:u1 b=int:0))
source: int a = -1; int b = 0; a + (bit_field_u1(b))
expected: int:-1
observed: int:4294967295
rule: the result is the sum (C17 6.5.6)
file: main.c
command: |-
  sh chibicc.sh ./main.c -o ./main
  ./main
reproducer: |
  int printf(const char *, ...);
  volatile int input_a = -1;
  volatile int input_b = 0;

  long long observe(void) {
    int a = input_a;
    int b = input_b;
    struct {
      unsigned t0 : 1;
    } s;
    s.t0 = b;
    return (a + s.t0);
  }

  int main(void) {
    long long got = observe();
    printf("expected -1, got %lld\n", got);
    return got != -1LL;
  }
