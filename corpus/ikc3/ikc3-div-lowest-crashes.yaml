format: 1
id: ikc3-div-lowest-crashes
about: The lowest S32 or S64 divided by -1 ends the process.
implementation: ikc3
version: 0.2.0-git
spec: ikc3@current
form: runtime
case: (div a=S32:-2147483648 b=S8:-1)
source: a = (S32) -2147483648; b = (S8) -1; a / b
expected: U32:2147483648
observed: crash:SIGFPE
rule: the result is the quotient (KC3 guide 1.2.3.5)
reproducer: |
  # Pipe this to ikc3. It must print :right and no error. It compares text, since == is under test too.
  a = (S32) -2147483648; b = (S8) -1; r = (a / b); if "#{r} #{type(r)}" == "2147483648 U32" do :right else {:wrong, r, type(r)} end
