format: 1
id: ikc3-sub-wraps
about: Some subtractions from an S16 wrap, where they should widen.
implementation: ikc3
version: 0.2.0-git
spec: ikc3@current
form: runtime
case: (sub a=S16:-32768 b=S8:1)
source: a = (S16) -32768; b = (S8) 1; a - b
expected: S32:-32769
observed: U16:32767
rule: the result is the difference (KC3 guide 1.2.3.3)
reproducer: |
  # Pipe this to ikc3. It must print :right and no error. It compares text, since == is under test too.
  a = (S16) -32768; b = (S8) 1; r = (a - b); if "#{r} #{type(r)}" == "-32769 S32" do :right else {:wrong, r, type(r)} end
