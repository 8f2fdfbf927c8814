format: 1
id: ikc3-mod-lowest-crashes
about: The lowest S32 or S64 mod -1 ends the process.
implementation: ikc3
version: 0.2.0-git
spec: ikc3@current
form: runtime
case: (rem a=S32:-2147483648 b=S32:-1)
source: a = (S32) -2147483648; b = (S32) -1; a mod b
expected: U8:0
observed: crash:SIGFPE
rule: the result is the remainder (KC3 guide 1.2.3.6)
reproducer: |
  # Pipe this to ikc3. It must print :right and no error. It compares text, since == is under test too.
  a = (S32) -2147483648; b = (S32) -1; r = (a mod b); if "#{r} #{type(r)}" == "0 U8" do :right else {:wrong, r, type(r)} end
