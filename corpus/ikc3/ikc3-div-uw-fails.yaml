format: 1
id: ikc3-div-uw-fails
about: Dividing a Uw by an S32 gives an error.
implementation: ikc3
version: 0.2.0-git
spec: ikc3@current
form: runtime
case: (div a=Uw:0 b=S32:1)
source: a = (Uw) 0; b = (S32) 1; a / b
expected: U8:0
observed: 'trap:tag_integer_reduce: not an integer'
rule: the result is the quotient (KC3 guide 1.2.3.5)
reproducer: |
  # Pipe this to ikc3. It must print :right and no error. It compares text, since == is under test too.
  a = (Uw) 0; b = (S32) 1; r = (a / b); if "#{r} #{type(r)}" == "0 U8" do :right else {:wrong, r, type(r)} end
