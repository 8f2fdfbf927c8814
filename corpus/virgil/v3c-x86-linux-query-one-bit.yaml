format: 1
id: v3c-x86-linux-query-one-bit
about: Testing or casting a wide unsigned number to one bit crashes the compiler for x86.
implementation: v3c-x86-linux
version: Aeneas III-11.1968
spec: virgil@current
form: runtime
case: (query:u1 a=u64:0)
source: 'var a: u64 = 0u64; u1.?(a)'
expected: bool:true
observed: 'reject:exit status 255: !BoundsCheckException'
rule: the result is true where the target type holds the number (observed)
reproducer: |
  //@execute =0
  def input_a: Array<u64> = [0u64];
  def number(truth: bool) -> long {
    return if(truth, 1, 0);
  }
  def observe(a: u64) -> long {
    return number(u1.?(a));
  }
  def main() -> int {
    return if(observe(input_a[0]) == 1L, 0, 1);
  }
