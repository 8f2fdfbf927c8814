format: 1
id: ikc3-or-uw-negative
about: '`bor` and `^` lose the sign of a negative operand after a Uw, but not after a U64.'
implementation: ikc3
version: 0.2.0-git
spec: ikc3@current
form: runtime
case: (or a=Uw:0 b=S32:-1)
source: a = (Uw) 0; b = (S32) -1; a bor b
expected: S8:-1
observed: Uw:18446744073709551615
rule: the result is the bitwise or (observed)
reproducer: |
  # Pipe this to ikc3. It must print :right and no error. It compares text, since == is under test too.
  a = (Uw) 0; b = (S32) -1; r = (a bor b); if "#{r}" == "-1" do :right else {:wrong, r, type(r)} end
