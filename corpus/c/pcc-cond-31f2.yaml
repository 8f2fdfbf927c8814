format: 1
id: pcc-cond-31f2
about: '?: does not promote its operands.'
implementation: pcc
version: Portable C Compiler 1.2.0.DEVEL 20220331 for x86_64-pc-linux-gnu
spec: c
parameters:
  model: lp64
  char: signed
  right-shift: arithmetic
  narrowing: wrap
form: runtime
case: (cond a=int:0 b=uchar:0 c=schar:-1)
source: 'int a = 0; unsigned char b = 0; signed char c = -1; a ? b : c'
expected: int:-1
observed: int:255
rule: the result is the second operand if the first is true, else the third; the other does not run (C17 6.5.15)
reproducer: |
  int printf(const char *, ...);
  volatile int input_a = 0;
  volatile unsigned char input_b = (unsigned char)0;
  volatile signed char input_c = (signed char)-1;

  long long observe(void) {
    int a = input_a;
    unsigned char b = input_b;
    signed char c = input_c;
    return a ? b : c;
  }

  int main(void) {
    long long got = observe();
    printf("expected -1, got %lld\n", got);
    return got != -1LL;
  }
