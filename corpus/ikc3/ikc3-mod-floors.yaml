format: 1
id: ikc3-mod-floors
about: '`mod` rounds down while `/` truncates, which breaks the guide''s a = b * q + r.'
implementation: ikc3
version: 0.2.0-git
spec: ikc3@current
form: runtime
case: (rem a=S8:-7 b=U8:2)
source: a = (S8) -7; b = (U8) 2; a mod b
expected: S8:-1
observed: U8:1
rule: the quotient rounds toward zero (KC3 guide 1.2.3.6)
reproducer: |
  # Pipe this to ikc3. It must print :right and no error. It compares text, since == is under test too.
  a = (S8) -7; b = (U8) 2; r = (a mod b); if "#{r} #{type(r)}" == "-1 S8" do :right else {:wrong, r, type(r)} end
