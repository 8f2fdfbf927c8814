format: 1
id: pipe-xor-bc24
about: It crashes on `^`
implementation: pipe=python3 -S faulty.py doubles crashes
seal: d63982732718ca7296d5e57915c268d1
spec: c0
form: runtime
case: (xor a=int:7 b=int:-7)
source: int a = 7; int b = -7; a ^ b
expected: int:-2
observed: crash:SIGSEGV
rule: 'the result is the bitwise exclusive or (C0 tutorial, Ints: Bit-Level Operators)'
reproducer: "op\toperands\tresult\nxor\tint:7 int:-7\tint:-2\n"
