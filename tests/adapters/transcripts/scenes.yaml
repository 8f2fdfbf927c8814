# What is put to each real program, and what the adapter must make of its answer.
# A scene is a form, a case, and the start of its result in the row format. The scenes of a program go in one batch.
# `reproducers` says of some cases whether their reproducer fails.
format: 1

c0: &c0
  - [runtime, "(div a=int:-7 b=int:2)", "int:-3"]
  - [runtime, "(div a=int:1 b=int:0)", "trap:"]
  - [runtime, "(rem a=int:-2147483648 b=int:-1)", "trap:"]
  - [runtime, "(shl a=int:1 b=int:32)", "trap:"]
  - [runtime, "(land a=bool:1 (lt b=int:-1 c=int:0))", "bool:true"]
  - [constant, "(sub int:-2147483648 int:1)", "int:2147483647"]
  - [stored, "(add int:1 a=int:2)", "reject:"]
  - [branch, "(lt (div a=int:1 b=int:0) int:1)", "trap:"]
  - [right-constant, "(shr a=int:-25 int:1)", "int:-13"]
  - [stored, "(mul a=int:65536 b=int:65537)", "int:65536"]
  - [branch, "(ge a=int:1 b=int:2)", "branch:not-taken"]
  - [dead, "(div int:1 int:0)", "compiles"]
c0-reproducers: &c0-reproducers
  - [runtime, "(div a=int:-7 b=int:2)", false]
  - [runtime, "(div a=int:1 b=int:0)", false]

virgil: &virgil
  - [runtime, "(div a=i32:-7 b=i32:2)", "i32:-3"]
  - [runtime, "(rem a=i13:1 b=i13:0)", "trap:"]
  - [branch, "(lt (cast:u8 a=i32:300) u8:1)", "trap:"]
  - [runtime, "(sub a=u64:0 b=u8:1)", "u64:18446744073709551615"]
  - [right-constant, "(add a=u40:1 u40:2147483648)", "u40:2147483649"]
  - [constant, "(view:u64 u64:2147483648)", "u64:18446744071562067968"]
  - [static, "(neg i8:-128)", "i8:-128"]
  - [compound, "(shr a=i16:-8 b=u8:99)", "i16:-1"]
  - [stored, "(mul a=u8:16 b=u8:17)", "u8:16"]
  - [branch, "(lt a=i32:-1 b=u32:1)", "branch:taken"]
  - [type, "(add a=u8:1 b=i33:1)", "type:i33"]
  - [dead, "(div i32:1 i32:0)", "compiles"]
virgil-reproducers: &virgil-reproducers
  - [runtime, "(sub a=u64:0 b=u8:1)", false]
  - [runtime, "(cast:u8 a=i32:300)", false]
  - [constant, "(view:u64 u64:2147483648)", true]
virgil-error: &virgil-error
  - [stored, "(add i32:1 a=i32:2)", "reject:"]
virgil-crash: &virgil-crash
  - [runtime, "(query:u1 a=u64:0)", "reject:"]

programs:
  cc0: {batches: [*c0], reproducers: *c0-reproducers}
  coin:
    batches:
      - *c0
      - - [interpreted, "(lt int:-1 int:0)", "bool:true"]
        - [interpreted, "(lnot int:1)", "reject:"]
        - [interpreted, "(div int:1 int:0)", "trap:division by zero"]
        - [interpreted, "(not int:0)", "int:-1"]
    reproducers: *c0-reproducers
  v3i: {batches: [*virgil, *virgil-error], reproducers: *virgil-reproducers}
  v3c-x86-64-linux: {batches: [*virgil, *virgil-error], reproducers: *virgil-reproducers}
  v3c-x86-linux:
    batches:
      - *virgil
      - *virgil-crash
      - - [runtime, "(div a=u64:18446744070438305790 b=u63:4295059823)", "u64:4294874771"]
    reproducers:
      - [runtime, "(div a=u64:18446744070438305790 b=u63:4295059823)", true]
      - [runtime, "(div a=u64:1 b=u64:0)", false]
  v3c-jar: {batches: [*virgil, *virgil-crash], reproducers: *virgil-reproducers}
  ikc3:
    batches:
      - - [runtime, "(add a=U16:300 b=S8:-5)", "U16:295"]
        - [runtime, "(not a=S16:1)", "S16:-2"]
        - [runtime, "(rem a=S8:-7 b=U8:2)", "U8:1"]
        - [runtime, "(div a=S32:-2147483648 b=S8:-1)", "crash:SIGFPE"]
        - [runtime, "(shr a=Integer:18446744073709551616 b=U8:1)", "trap:integer_lshift"]
        # The last of its error messages has no newline.
        - [constant, "(or Integer:-4 (neg (div Uw:0 S64:5)))", "trap:tag_integer_reduce"]
        - [constant, "(mul U64:18446744073709551615 S8:-2)", "Integer:-36893488147419103230"]
        - [left-constant, "(lt S8:-1 a=U8:0)", "bool:true"]
        - [static, "(neg U8:128)", "S8:-128"]
        - [branch, "(eq a=U8:1 b=U8:2)", "branch:not-taken"]
        - [dead, "(div U8:1 U8:0)", "compiles"]
    reproducers:
      - [runtime, "(add a=U16:300 b=S8:-5)", false]
      - [runtime, "(or a=Integer:-7 b=U8:2)", false]
      - [static, "(lt S8:-1 U8:0)", false]
      - [runtime, "(rem a=S8:-7 b=U8:2)", true]
      # Its junk 0 happens to be the right number.
      - [runtime, "(shr a=Integer:0 b=U8:1)", true]
