format: 1
id: result-xor-057f
about: The result is the bitwise or (`^`)
implementation: ./result.yaml
seal: 69a0c30566df9eb12ea6c7bbb2c1cce2
spec: c0
form: runtime
case: (xor a=int:1 b=int:1)
source: int a = 1; int b = 1; a ^ b
expected: int:0
observed: int:1
rule: 'the result is the bitwise exclusive or (C0 tutorial, Ints: Bit-Level Operators)'
file: main.c0
command: |-
  c0cc main.c0 > main.s
  cc -no-pie main.s start.c -o main
  ./main
reproducer: |
  //test return 0
  int f0(int a, int b) {
    return (a) | (b);
  }

  int main() {
    int got = 0;
    got = f0(1, 1);
    if (got == 0) return 0;
    return 1;
  }
