format: 1
id: ikc3-div-lowest-wraps
about: The lowest S8 or S16 divided by -1 wraps, where it should widen.
implementation: ikc3
version: 0.2.0-git
spec: ikc3@current
form: runtime
case: (div a=S8:-128 b=S8:-1)
source: a = (S8) -128; b = (S8) -1; a / b
expected: U8:128
observed: S8:-128
rule: the result is the quotient (KC3 guide 1.2.3.5)
reproducer: |
  # Pipe this to ikc3. It must print :right and no error. It compares text, since == is under test too.
  a = (S8) -128; b = (S8) -1; r = (a / b); if "#{r} #{type(r)}" == "128 U8" do :right else {:wrong, r, type(r)} end
