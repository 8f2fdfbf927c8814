format: 1
id: cc-nested-9bfb65
about: A wrong value comes from the statement `switch`
implementation: cc=sh chibicc.sh
seal: 175ef0e74e45ad9465031371395bde81
spec: c
parameters:
  model: lp64
  char: signed
  right-shift: arithmetic
  narrowing: wrap
form: switch
case: (@switch a=long:0 long:4294967296)
source: 'long a = 0; switch (a) { case 4294967296L: 1; default: 0 }'
expected: int:0
observed: int:1
rule: the value and the labels are compared as long
file: main.c
command: |-
  sh chibicc.sh ./main.c -o ./main
  ./main
reproducer: |
  int printf(const char *, ...);
  volatile long input_a = 0L;

  long long observe(void) {
    long a = input_a;
    switch (a) {
      case 4294967296L: return (1);
    }
    return (0);
  }

  int main(void) {
    long long got = observe();
    printf("expected 0, got %lld\n", got);
    return got != 0LL;
  }
