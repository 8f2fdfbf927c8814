format: 1
id: streaming-nested-9b3002
about: In the discarded form, the result is the sum (`//`, inside a larger expression)
implementation: ./streaming.yaml
seal: 470dae07fd5744935fbbc9ebba903e36
spec: python
form: discarded
case: (div a=int:0 b=int:0)
source: a = 0; b = 0; a // b
expected: 'trap:'
observed: int:0
rule: a zero divisor traps (Python Reference 6.7)
file: main.py
command: sh misread.sh unused.sed python3 -I -B -W ignore -O ./main.py
reproducer: |
  import sys

  if hasattr(sys, "set_int_max_str_digits"):
      sys.set_int_max_str_digits(0)


  def answer(observe, *operands):
      try:
          value = observe(*operands)
      except (ZeroDivisionError, ValueError) as error:
          return "trap %r" % error
      except TypeError as error:
          return "error %r" % error
      return value if isinstance(value, str) else "%s %s" % (type(value).__name__, value)


  def observe(a, b):
      a // b
      return 0


  expected = "trap"
  got = answer(observe, 0, 0)
  print("expected %.200s, got %.200s" % (expected, got))
  sys.exit(0 if got.startswith(expected) else 1)
