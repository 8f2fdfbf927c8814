format: 1
id: ikc3-add-uw-type
about: A sum of two Uw that is 255 becomes a U16, where the same sum of two U64 is a U8.
implementation: ikc3
version: 0.2.0-git
spec: ikc3@current
form: runtime
case: (add a=Uw:255 b=Uw:0)
source: a = (Uw) 255; b = (Uw) 0; a + b
expected: U8:255
observed: U16:255
rule: the result is the sum (KC3 guide 1.2.3.2)
reproducer: |
  # Pipe this to ikc3. It must print :right and no error. It compares text, since == is under test too.
  a = (Uw) 255; b = (Uw) 0; r = (a + b); if "#{r} #{type(r)}" == "255 U8" do :right else {:wrong, r, type(r)} end
