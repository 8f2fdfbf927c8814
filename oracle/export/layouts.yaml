# How the suite of each folder of adapters/ differs from the usual. layouts.py explains the keys.
format: 1
layouts:
  c:
    example: ./mycc
    refusal: error
    edits: [s/(void)/()/]
    template: suite.c.j2
    answer: '^exit status (?P<value>[0-9]+)$'
    case-line: '^  if .*return [0-9]+;$|\* \(1$|^#if \('
    # In the order in which a compiler usually gains them.
    stages:
      - name: exit
        types: [int]
        is-status: true
        values: {style: status}
        batch: 1
        probes:
          constant: [(div int:65536 int:1000), (rem int:65536 int:7), (shr (shr int:-8 int:15) int:15)]
        singles: {constant: 60}
      - name: int
        types: [int]
        values: &expression {style: expression}
        by: operator
        batch: 24
        fills: true
        probes:
          constant:
            [(div int:65536 int:256), (gt int:65536 int:0), (lt int:-65536 int:0), (shr int:-8 int:1), (shr int:-25 int:3)]
        singles: {constant: 330}
      - name: int-arithmetic
        types: [int]
        without: [plus, cast, cond, and, or, xor, shl, shr]
        values: *expression
        batch: 12
        nested: {constant: 36}
      - name: int-bitwise
        types: [int]
        without: [plus, cast, cond]
        values: *expression
        batch: 12
        nested: {constant: 24}
      - name: int-locals
        types: [int]
        without: [cast]
        values: {style: locals}
        probes: {runtime: []}
        by: operator
        fills: true
        singles: {runtime: 400, stored: 200}
      - name: int-functions
        types: [int]
        without: [plus, cast]
        values: {style: functions, wide: int}
        probes: {runtime: []}
        by: family
        singles: {branch: 80, right-constant: 120, left-constant: 60, compound: 60}
        nested: {runtime: 30, local: 8, call: 6, guarded: 10, loop: 10, switch: 6}
      - name: int-globals
        types: [int]
        without: [plus, cast]
        values: {style: globals, wide: int}
        by: family
        singles: {right-constant: 400}
        nested: {mixed: 150, branch: 30, global: 4}
      - name: long
        types: [int, long]
        new: [long]
        without: [plus]
        values: &long {style: globals, wide: long}
        by: family
        singles: {runtime: 300, constant: 150, right-constant: 300, branch: 60, stored: 90}
        nested: {mixed: 120, loop: 6, guarded: 6}
      - name: unsigned
        types: [int, long, uint, ulong]
        new: [uint, ulong]
        without: [plus]
        values: *long
        by: family
        singles: {runtime: 600, constant: 300, right-constant: 500, branch: 120, stored: 120}
        nested: {mixed: 330, branch: 30, loop: 8, guarded: 8, switch: 4, pointer: 4, array: 4, index: 4}
      - name: char
        types: [int, long, uint, ulong, schar, uchar]
        new: [schar, uchar]
        values: *long
        by: family
        singles: {runtime: 300, constant: 100, right-constant: 100, compound: 100, stored: 100}
        nested: {mixed: 100, local: 8, call: 6, array: 4, field: 4}
      - name: plain-char
        types: [int, long, uint, char]
        new: [char]
        values: *long
        by: form
        singles: {runtime: 100, constant: 40, stored: 40}
      - name: short
        types: [int, long, uint, ulong, schar, uchar, short, ushort]
        new: [short, ushort]
        values: *long
        by: family
        singles: {runtime: 300, constant: 100, right-constant: 100, branch: 60, compound: 100, stored: 100}
        nested: {mixed: 160, local: 10, call: 6, loop: 6}
      - name: long-long
        types: [int, long, uint, ulong, llong, ullong]
        new: [llong, ullong]
        values: &long-long {style: globals, wide: long long}
        by: family
        singles: {runtime: 400, constant: 100, right-constant: 100, stored: 60}
        nested: {mixed: 60}
      - name: bool
        types: [int, long, uint, uchar, bool]
        new: [bool]
        values: *long
        by: form
        singles: {runtime: 100, constant: 60, compound: 60, stored: 60, static: 60}
      - name: all
        types: [int, long, uint, ulong, schar, uchar, short, ushort, llong, ullong]
        values: *long-long
        by: form
        singles: {static: 300, type: 200, dead: 30, preprocessor: 200}
        nested:
          {runtime: 60, constant: 60, static: 40, type: 40, preprocessor: 60, volatile: 4, bit-field: 10, composed: 3,
           across-call: 3, edge-loop: 3, nested-loop: 2, branching-loop: 2, array-loop: 3}

  c0:
    example: ./mycc
    refusal: '(syntax|parse|type) error'
    # Some course compilers refuse a program with the status 42, which is that of 32 right cases.
    stages:
      - {name: main, values: {functions: ""}, by: operator, batch: 30, fills: true, singles: {runtime: 400, constant: 300, stored: 120}}
      - name: functions
        by: family
        batch: 30
        singles: {runtime: 400, right-constant: 400, left-constant: 120, branch: 120, dead: 20}
        nested: {runtime: 90, constant: 60, mixed: 240, branch: 60, local: 15, call: 15, guarded: 15, loop: 15}
  cs11:
    example: ./bci
    cases: 500
    passes: '(^|[^0-9-]){expected} *$'
    # A machine may report an error in any way.
    traps: '^exit status [1-9]|error|zero|overflow'
    refusal: ""
  cython: {cases: 60}
  forth:
    rungs: {harness: plain}
    open-probes: {cell: ["(lt (add a=n:{high} b=n:1) c=n:0)"]}
    # A Forth that echoes its input shows the word in quotes too.
    passes: '(^|[^ ]|[^"] )right([^[:alnum:]_]|$)'
    complaint: '(^|[^ ]|[^"] )wrong[: ]'
    refusal: 'undefined|unknown|unrecogni[sz]ed|not (found|defined)|[?] *$'
  go: {cases: 300, report: ^expected}
  ikc3: {complaint: ':wrong'}
  java: {cases: 150, report: ^expected}
  javascript: {refusal: ', got (unsupported|error (Reference|Type)Error.*(not a function|not a constructor|defined|not callable))'}
  lua: &lua {refusal: ', got (unsupported|.*attempt to (call|index))'}
  luajit: *lua
  mypyc: {cases: 60}
  numba: {cases: 100, complaint: '^expected .*, got |^(ZeroDivision|Overflow|Value|Assertion)Error'}
  python: {report: ^expected}
  rust: {cases: 300, report: ^expected}
  sql:
    calls: [{about: it is the shell, helpers: absent, run: "{runner} {command} {flags} -list -noheader < {dir}/main.sql"}]
    passes: '^(=0 )?{expected}$'
    traps: 'integer overflow|(Out of Range|Conversion|Invalid Input) Error'
    complaint: '^=0 |^-?[0-9]'
    refusal: 'no such function|Catalog Error|Binder Error: No function'
  wasm:
    passes: '^expected [^ ]*\(\) => (i32:|i64:)?{expected}$'
    traps: '^expected trap\(\) => .*(error|trap|exception)'
    complaint: '^expected .*\(\) => '
    refusal: '=> unsupported$'
  zig: {cases: 100, report: expected}
