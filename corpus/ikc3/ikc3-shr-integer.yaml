format: 1
id: ikc3-shr-integer
about: '`>>` gives an error and a junk 0 when an operand is an Integer.'
implementation: ikc3
version: 0.2.0-git
spec: ikc3@current
form: runtime
case: (shr a=Integer:18446744073709551616 b=U8:1)
source: a = (Integer) 18446744073709551616; b = (U8) 1; a >> b
expected: Integer:9223372036854775808
observed: 'trap:integer_lshift: Value out of range'
rule: the result is the bits shifted right (observed)
reproducer: |
  # Pipe this to ikc3. It must print :right and no error. It compares text, since == is under test too.
  a = (Integer) 18446744073709551616; b = (U8) 1; r = (a >> b); if "#{r} #{type(r)}" == "9223372036854775808 Integer" do :right else {:wrong, r, type(r)} end
