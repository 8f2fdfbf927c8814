format: 1
id: v3c-jar-cast-one-bit
about: Testing or casting a wide unsigned number to one bit is an internal error in the compiler for the JVM.
implementation: v3c-jar
version: Aeneas III-11.1968
spec: virgil@current
form: runtime
case: (cast:i1 a=u64:0)
source: 'var a: u64 = 0u64; i1.!(a)'
expected: i1:0
observed: 'reject:exit status 1: InternalError: near block #675 in main.f0: JvmCompiler error: negative stack height'
rule: the result is the same number in the target type (observed)
reproducer: |
  //@execute =0
  def input_a: Array<u64> = [0u64];
  def observe(a: u64) -> long {
    return long.view(i1.!(a));
  }
  def main() -> int {
    return if(observe(input_a[0]) == 0L, 0, 1);
  }
