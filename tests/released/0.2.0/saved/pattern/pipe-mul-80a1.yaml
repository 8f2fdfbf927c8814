format: 1
id: pipe-mul-80a1
about: A wrong value comes from `*`
implementation: pipe=python3 -S faulty.py doubles crashes
seal: d63982732718ca7296d5e57915c268d1
spec: c0
form: runtime
case: (mul a=int:167276983 b=int:53846017)
source: int a = 167276983; int b = 53846017; a * b
expected: int:15585719
observed: int:15585720
rule: 'overflow wraps (C0 tutorial, Ints: Arithmetic Operators)'
reproducer: "op\toperands\tresult\nmul\tint:167276983 int:53846017\tint:15585719\n"
