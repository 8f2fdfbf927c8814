format: 1
id: ikc3-div-uw-type
about: A Uw divided by an S8 stays an S64, where other quotients take the smallest type.
implementation: ikc3
version: 0.2.0-git
spec: ikc3@current
form: runtime
case: (div a=Uw:7 b=S8:1)
source: a = (Uw) 7; b = (S8) 1; a / b
expected: U8:7
observed: S64:7
rule: the result is the quotient (KC3 guide 1.2.3.5)
reproducer: |
  # Pipe this to ikc3. It must print :right and no error. It compares text, since == is under test too.
  a = (Uw) 7; b = (S8) 1; r = (a / b); if "#{r} #{type(r)}" == "7 U8" do :right else {:wrong, r, type(r)} end
