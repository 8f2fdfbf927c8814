format: 1
id: ikc3-and-sw-u64
about: '`&` reads a U64 as signed after an Sw, but not after an S64.'
implementation: ikc3
version: 0.2.0-git
spec: ikc3@current
form: runtime
case: (and a=Sw:-1 b=U64:9223372036854775808)
source: a = (Sw) -1; b = (U64) 9223372036854775808; a & b
expected: U64:9223372036854775808
observed: S64:-9223372036854775808
rule: the result is the bitwise and (observed)
reproducer: |
  # Pipe this to ikc3. It must print :right and no error. It compares text, since == is under test too.
  a = (Sw) -1; b = (U64) 9223372036854775808; r = (a & b); if "#{r} #{type(r)}" == "9223372036854775808 U64" do :right else {:wrong, r, type(r)} end
