format: 1
id: ikc3-and-sw-integer
about: '`&` loses the high bits of an Integer after an Sw, but not after an S64.'
implementation: ikc3
version: 0.2.0-git
spec: ikc3@current
form: runtime
case: (and a=Sw:-9223372036854775808 b=Integer:-9223372036854775809)
source: a = (Sw) -9223372036854775808; b = (Integer) -9223372036854775809; a & b
expected: Integer:-18446744073709551616
observed: U8:0
rule: the result is the bitwise and (observed)
reproducer: |
  # Pipe this to ikc3. It must print :right and no error. It compares text, since == is under test too.
  a = (Sw) -9223372036854775808; b = (Integer) -9223372036854775809; r = (a & b); if "#{r} #{type(r)}" == "-18446744073709551616 Integer" do :right else {:wrong, r, type(r)} end
