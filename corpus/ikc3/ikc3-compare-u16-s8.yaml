format: 1
id: ikc3-compare-u16-s8
about: Every comparison reads a U16 as signed when the right operand is an S8.
implementation: ikc3
version: 0.2.0-git
spec: ikc3@current
form: runtime
case: (gt a=U16:40000 b=S8:-1)
source: a = (U16) 40000; b = (S8) -1; a > b
expected: bool:true
observed: bool:false
rule: the result is true where the left operand is greater (observed)
reproducer: |
  # Pipe this to ikc3. It must print :right and no error. It compares text, since == is under test too.
  a = (U16) 40000; b = (S8) -1; r = (a > b); if "#{r}" == "true" do :right else {:wrong, r, type(r)} end
