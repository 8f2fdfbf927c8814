format: 1
id: chibicc-postinc-a19f
about: The old value of a _Bool is computed back from the new one.
implementation: chibicc
version: 0+git20220719
spec: c
parameters:
  model: lp64
  char: signed
  right-shift: arithmetic
  narrowing: wrap
form: compound
case: (postinc a=bool:1)
source: _Bool a = 1; a++
expected: bool:true
observed: bool:false
rule: the result is the sum, with 1 as the right operand (C17 6.5.2.4)
reproducer: |
  int printf(const char *, ...);
  volatile _Bool input_a = (_Bool)1;

  long long observe(void) {
    _Bool a = input_a;
    return a++;
  }

  int main(void) {
    long long got = observe();
    printf("expected 1, got %lld\n", got);
    return got != 1LL;
  }
