format: 1
id: fast-xor-057f
about: The result is the bitwise or (`^`, on `int`)
implementation: ./fast.yaml
version: 14.0.6
seal: 614aa076449cfd03eec255e1e525f59e
spec: c
parameters:
  model: lp64
  char: signed
  right-shift: arithmetic
  narrowing: wrap
form: runtime
case: (xor a=int:1 b=int:1)
source: int a = 1; int b = 1; a ^ b
expected: int:0
observed: int:1
rule: the result is the bitwise exclusive or (C17 6.5.11)
file: main.c
command: |-
  clang -w ./main.c -o ./main
  ./main
reproducer: |
  int printf(const char *, ...);
  volatile int input_a = 1;
  volatile int input_b = 1;

  long long observe(void) {
    int a = input_a;
    int b = input_b;
    return (a) | (b);
  }

  int main(void) {
    long long got = observe();
    printf("expected 0, got %lld\n", got);
    return got != 0LL;
  }
