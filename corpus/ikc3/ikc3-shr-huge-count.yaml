format: 1
id: ikc3-shr-huge-count
about: '`>>` on an Integer reads a U64 count near 2^64 as negative, and shifts left.'
implementation: ikc3
version: 0.2.0-git
spec: ikc3@current
form: runtime
case: (shr a=Integer:-3 b=U64:18446744073709551609)
source: a = (Integer) -3; b = (U64) 18446744073709551609; a >> b
expected: Integer:-1
observed: Integer:-384
rule: shifting a negative number copies the sign bit (observed)
reproducer: |
  # Pipe this to ikc3. It must print :right and no error. It compares text, since == is under test too.
  a = (Integer) -3; b = (U64) 18446744073709551609; r = (a >> b); if "#{r} #{type(r)}" == "-1 Integer" do :right else {:wrong, r, type(r)} end
