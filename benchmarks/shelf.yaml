# Releases that can be installed, with their known bugs. A release is from `conda`, from `pip`, or else from Debian 12.
# Each pattern matches "FORM SYMPTOM CASE" of a failure that has been cut down. They are model-labelled.
gcc 12.2.0:
  check: gcc-O2
  version: 12.2.0
  bugs:
    a shift by an unmasked count is taken for a rotation: 'wrong value .*\((or|xor|add) .*\(sh[lr] .*\(sh[lr] '
clang 23.1.3:
  conda: clang=23.1.3
  check: clang-O2={bin}/clang
  version: 23.1.3
  bugs:
    a rotation of 129 bits kills the back end: 'compile failure .*\(rotate_(left|right) '
    three array loops in a row: '^(array-loop|composed) wrong value'
Go 1.26.2:
  conda: go-nocgo=1.26.2
  check: go={bin}/go
  version: go1.26.2
  bugs:
    a doubled value is shifted wrongly: 'wrong value .*\((shl|mul) .*\((add|shl|mul) '
    a step of the lowest number kills the compiler: '^\S*(loop|composed) compile failure'
Go 1.26.3 for arm64:
  conda: &go go-nocgo=1.26.3
  check: go-arm64={bin}/go
  version: go1.26.3
  bugs:
    a reversed number is taken for a negative count: 'unexpected trap .*\(sh[lr] .*\(Reverse(64)? '
Go 1.26.3 for s390x:
  conda: *go
  check: go-s390x={bin}/go
  version: go1.26.3
  bugs:
    a quotient is compared wrongly with a bound of 32 bits: 'wrong value .*\((lt|le|gt|ge|min|max) .*\((div|shr) '
    the bytes of a global cannot be reversed: 'compile failure .*ReverseBytes'
Go 1.26.3 for riscv64:
  conda: *go
  check: go-riscv64={bin}/go
  version: go1.26.3
  bugs:
    a result that is kept across a call loses its sign: '^(across-call|composed) wrong value'
OpenJDK 24.0.2:
  conda: openjdk=24.0.2
  check: java={bin}/java
  version: 24.0.2
  bugs:
    vector code counts or reverses the bits of a narrow element: '^(array-loop|composed) wrong value .*\.(bitCount|numberOf|reverse)'
OpenJDK 25.0.2:
  conda: openjdk=25.0.2
  check: java={bin}/java
  version: 25.0.2
  bugs:
    compress gets a wrong range: 'wrong value .*compress'
    vector code rotates a long wrongly: '^(array-loop|composed) wrong value .*Long.rotate'
QuickJS 2025-09-13:
  conda: quickjs=2025.09.13
  check: js={bin}/qjs
  version: "2025-09-13"
  bugs:
    asUintN gives a negative number: 'wrong value \(asuintn '
    negative numbers are ordered wrongly: 'wrong value \((lt|le|gt|ge) \S*big'
LuaJIT 2.1.0-beta3:
  check: luajit
  version: 2.1.0-beta3
  bugs:
    a constant mask is shifted in 32 bits: 'wrong value .*\((rot[lr]|u?sh[lr])64 \(and64 '
DuckDB 1.4.1:
  pip: duckdb==1.4.1
  check: duckdb={bin}/python
  version: 1.4.1
  bugs:
    the remainder of the lowest number by -1 overflows: 'unexpected trap \(rem '
