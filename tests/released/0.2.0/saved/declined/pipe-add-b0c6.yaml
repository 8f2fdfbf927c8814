format: 1
id: pipe-add-b0c6
implementation: pipe=python3 -S faulty.py declines-thousands
seal: c1081bbf0f735b4eb46fec166897a3c2
spec: c0
form: runtime
case: (add a=int:1001 b=int:0)
source: int a = 1001; int b = 0; a + b
expected: int:1001
observed: unsupported
rule: 'the result is the sum (C0 tutorial, Ints: Arithmetic Operators)'
reproducer: "op\toperands\tresult\nadd\tint:1001 int:0\tint:1001\n"
