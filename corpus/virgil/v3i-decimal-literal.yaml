format: 1
id: v3i-decimal-literal
about: Every back end sign-extends a decimal literal from 2^31 to 2^32 - 1 that has an unsigned suffix wider than 32 bits.
implementation: v3i
version: Aeneas III-11.1968
spec: virgil@current
form: constant
case: (view:u64 u64:2147483648)
source: u64.view(2147483648u64)
expected: u64:2147483648
observed: u64:18446744071562067968
rule: the result is the same number in the target type (observed)
reproducer: |
  //@execute =0
  def observe() -> long {
    return long.view(u64.view(2147483648u64));
  }
  def main() -> int {
    return if(observe() == 2147483648L, 0, 1);
  }
