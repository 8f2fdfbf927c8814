format: 1
id: loop-nested-696008
about: A wrong value comes from the statement `loop`
implementation: ./loop.yaml
seal: dfdcf60b9fbca55ea42dacb95dc8ff7d
spec: c
parameters:
  model: lp64
  char: signed
  right-shift: arithmetic
  narrowing: wrap
form: loop
case: (@loop int:-1 (lt (@i:int) int:1) (add (@i:int) int:3) int:0 (@i:int))
source: int s = 0; for (int i = -1; i < 1; i = i + 3) s = i; s
expected: int:-1
observed: int:0
rule: the loop takes turns until the test fails
file: main.c
command: |-
  sh misread.sh step.sed clang -w ./main.c -o ./main
  ./main
reproducer: |
  int printf(const char *, ...);

  long long observe(void) {
    int i;
    int s;
    s = 0;
    for (i = -1; i < 1; i += 3) {
      s = i;
    }
    return (s);
  }

  int main(void) {
    long long got = observe();
    printf("expected -1, got %lld\n", got);
    return got != -1LL;
  }
