format: 1
id: v3c-x86-linux-div-64
about: Some unsigned 64-bit quotients are one too high, and their remainders wrong, for a divisor just over 32 bits.
implementation: v3c-x86-linux
version: Aeneas III-11.1968
spec: virgil@current
form: runtime
case: (div a=u64:18446744070438305790 b=u64:4295059823)
source: 'var a: u64 = 18446744070438305790u64; var b: u64 = 4295059823u64; a / b'
expected: u64:4294874770
observed: u64:4294874771
rule: the quotient rounds toward zero (observed)
reproducer: |
  //@execute =0
  def input_a: Array<u64> = [18446744070438305790u64];
  def input_b: Array<u64> = [4295059823u64];
  def observe(a: u64, b: u64) -> long {
    return long.view(a / b);
  }
  def main() -> int {
    return if(observe(input_a[0], input_b[0]) == 4294874770L, 0, 1);
  }
