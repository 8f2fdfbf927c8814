format: 1
about: any C compiler, however small
spec: c
protocol: binary
forms:
  [runtime, constant, right-constant, left-constant, mixed, static, compound, stored, branch, type, dead, preprocessor,
   statements]
version: "{command} --version"
files: {main.c: harness.c.j2, bits.h: bits.h.j2}
build: ["{command} {flags} {dir}/main.c -o {dir}/main"]
product: main
run: "{runner} {dir}/main"
reproducer: {template: reproducer.c.j2, file: main.c}
budget:
  {grid: 4_000_000, random: 8_000_000, literals: 6000, trees: 12_000, tree-rows: 64, idioms: 36_000, idiom-rows: 96,
   composed: 600, powers: 3900, batch: 1000}
discover: true
# A compiler without these operators still accepts their text.
misread: {preinc: "+ +{a}", predec: "- -{a}"}
values: {void: void, loop: while, parentheses: yes}
# They say whether a program is still valid while a fault is being shrunk.
referees:
  - flags: &strict >-
      -std=gnu99 -O1 -fsanitize=undefined -fsanitize-undefined-trap-on-error -Werror=implicit-function-declaration
      -Werror=implicit-int -Werror=return-type -Werror=uninitialized
    more-flags: ""
    requires: [cc]
    build: &by-cc ["cc {flags} {dir}/main.c -o {dir}/main"]
    product: main
    run: "{dir}/main"
    timeout: 0.2
  - {flags: *strict, more-flags: -m32, requires: [cc], build: *by-cc, product: main, run: "{dir}/main", timeout: 0.2}
  # For a harness that may declare no putchar.
  - {flags: *strict, more-flags: -Wno-implicit-function-declaration, requires: [cc], build: *by-cc, product: main,
     run: "{dir}/main", timeout: 0.2}
# A name with an underscore is the compiler's own library. A push that does not assemble is code for another processor.
unassembled: >-
  (\.s|standard input\})[:\d]* [Ee]rror: (?!.*[`'](push|pop)|bad register)|undefined reference to .(?!_)(?P<name>[\w.]+)
# The factor keeps a size apart from the status of an error.
measures:
  model:
    - trial: "{% from '_status.j2' import returning %}{{ returning('sizeof(int) * 7', values) }}\n"
      choices: {status 14$: [ip16], status 21$: [], status 28$: [lp64, ilp32, llp64], status 56$: [ilp64]}
    - trial: "{% from '_status.j2' import returning %}{{ returning('sizeof(long) * 7', values) }}\n"
      choices: {status 28$: [ilp32, llp64, ip16], status 56$: [lp64, ilp64]}
    - trial: "{% from '_status.j2' import returning %}{{ returning('sizeof(char *) * 7', values) }}\n"
      choices: {status 14$: [ip16], status 28$: [ilp32, ip16], status 56$: [lp64, llp64, ilp64]}
    - trial: "{% from '_status.j2' import returning %}{{ returning('(30000 + 30000) / 1000', values) }}\n"
      choices: {status 60$: [lp64, ilp32, llp64, ilp64], status 251$: [ip16]}

ladders:
  main:
    rungs:
      void: {}
      empty: {about: "it takes main(), not main(void)", values: {void: ""}}
      bare: {about: it takes no parentheses after return, values: {parentheses: ""}}

  call:
    trial: "int main({{ values.void }}) { return {{ '(42)' if values.parentheses else 42 }}; }\n"
    passes: &status-42 "^exit status 42$"
    # An interpreter or a simulator need not pass on an exit status.
    lenient: true
    step: how it is called
    causes:
      'Could not open .\S*/ld[\w.-]*\.so': >-
        the emulator lacks the loader of this program; add -static to the command, or name the folder of the target's
        libraries, as in --runner 'qemu-aarch64 -L /usr/aarch64-linux-gnu'
      '(cannot (find|open)|unable to find library) \S*(crt\w+\.o|-lc\b)|unrecognised emulation mode': >-
        it compiles the program, but has no linker or no C library for its target; install those, or name them in the
        command
    cause: >-
      this program must end with status 42. Either it is not compiled rightly, or the compiler is called in a way that
      was not tried; a manifest can say how (docs/guides/add-an-implementation.md)
    # Wherever it may choose the name of what it writes, it runs in the scratch folder.
    rungs:
      output: {}
      two-names:
        about: it is called as FILE PROGRAM
        build: ["{command} {flags} {dir}/main.c {dir}/main"]
      output-first:
        about: it is called as -o PROGRAM FILE
        in-scratch: true
        build: ["{command} {flags} -o main main.c"]
      beside:
        about: it is called with FILE alone, and leaves the program beside it
        in-scratch: true
        build: ["{command} {flags} {dir}/main.c"]
      a-out:
        about: it is called with FILE alone, and leaves a.out
        in-scratch: true
        build: ["{command} {flags} main.c"]
        product: a.out
        run: "{runner} {dir}/a.out"
      assembly:
        about: it writes assembly for FILE -o OUT, and cc finishes the program
        in-scratch: true
        build: ["{command} {flags} main.c -o main.s", &assemble "cc -no-pie main.s -o main"]
      dash-s:
        about: it writes assembly for -S FILE -o OUT, and cc finishes the program
        in-scratch: true
        build: ["{command} {flags} -S main.c -o main.s", *assemble]
      dash-c:
        about: it writes an object for -c FILE -o OUT, and cc finishes the program
        in-scratch: true
        build: ["{command} {flags} -c main.c -o main.o", &link "cc -no-pie main.o -o main"]
      object:
        about: it writes an object for FILE -o OUT, and cc finishes the program
        in-scratch: true
        build: ["{command} {flags} main.c -o main.o", *link]
      assembly-two-names:
        about: it writes assembly for FILE OUT, and cc finishes the program
        in-scratch: true
        build: ["{command} {flags} main.c main.s", *assemble]
      assembly-beside:
        about: it leaves assembly beside FILE, and cc finishes the program
        in-scratch: true
        build: ["{command} {flags} {dir}/main.c", *assemble]
      dash-s-beside:
        about: it leaves assembly beside the file for -S FILE, and cc finishes the program
        in-scratch: true
        build: ["{command} {flags} -S {dir}/main.c", *assemble]
      assembly-elsewhere:
        about: it leaves assembly under a name of its own, and cc finishes the program
        in-scratch: true
        build: ["{command} {flags} main.c", "sh -c 'cc -no-pie *.s -o main'"]
      object-beside:
        about: it leaves an object beside FILE, and cc finishes the program
        in-scratch: true
        build: ["{command} {flags} {dir}/main.c", *link]
      printed:
        about: it prints assembly for FILE, and cc finishes the program
        in-scratch: true
        build: ["{command} {flags} main.c > main.s", *assemble]
      filter:
        about: it reads standard input and prints assembly, and cc finishes the program
        in-scratch: true
        build: ["{command} {flags} < main.c > main.s", *assemble]
      printed-32:
        about: it prints assembly for FILE, and cc -m32 finishes the program
        in-scratch: true
        build: ["{command} {flags} main.c > main.s", &assemble-32 "cc -m32 -no-pie main.s -o main"]
      assembly-32:
        about: it writes assembly for FILE -o OUT, and cc -m32 finishes the program
        in-scratch: true
        build: ["{command} {flags} main.c -o main.s", *assemble-32]
      assembly-beside-32:
        about: it leaves assembly for FILE, and cc -m32 finishes the program
        in-scratch: true
        build: ["{command} {flags} {dir}/main.c", "sh -c 'cc -m32 -no-pie *.s -o main'"]
      emulated:
        about: it is itself a program for the runner
        in-scratch: true
        build: ["{runner} {command} {flags} -o main main.c"]
      runs:
        about: it runs FILE itself
        in-scratch: true
        build: []
        product: absent
        run: "{runner} {command} {flags} main.c"
      dash-run:
        about: it runs the file itself, for -run FILE
        in-scratch: true
        build: []
        product: absent
        run: "{runner} {command} {flags} -run main.c"
      dash-eg:
        about: it runs the file itself, for FILE -eg
        in-scratch: true
        build: []
        product: absent
        run: "{runner} {command} {flags} main.c -eg"

  harness:
    rungs:
      fast: {}
      plain:
        about: it cannot run the fast harness, so it gets small programs with the operands in the source
        protocol: lines
        most-bits: 64
        files: {main.c: plain.c.j2}
        answer: '^=(?P<index>0b[01]+) (?P<value>\S+)$'
        limited: true
        reproducer: {template: plain-reproducer.c.j2}
        controls: [int, uint, long, ulong, llong, ullong]
        budget: {signatures: 1500, grid: 16_000, hypothesis: 500, random: 6000, literals: 2000, trees: 3000, tree-rows: 0,
          idioms: 1500, idiom-rows: 3, composed: 100, turns: 17, powers: 400, batch: 200}
        ladders:
          print:
            step: how it prints
            blames: breakage
            trial: print.c.j2
            passes: "^ok$"
            cause: >-
              the harness needs functions, and one way to print a character: putchar, printf, write, or a function of
              your own in a manifest (docs/small-implementations.md)
            rungs:
              declared: {about: it prints with putchar, values: {prelude: "int putchar(int c);", put: putchar(c)}}
              header: {about: it prints with putchar from stdio.h, values: {prelude: "#include <stdio.h>", put: putchar(c)}}
              built-in: {about: it prints with an undeclared putchar, values: {prelude: "", put: putchar(c)}}
              printf: {about: it prints with an undeclared printf, values: {prelude: "", put: &printf 'printf("%c", c)'}}
              printf-header: {about: it prints with printf from stdio.h, values: {prelude: "#include <stdio.h>", put: *printf}}
              printf-declared: {about: it prints with printf, values: {prelude: "int printf();", put: *printf}}
              write:
                about: it prints with write
                values: {prelude: "int write(int file, char *text, int size);", put: "char text; text = c; write(1, &text, 1)"}
          loop:
            blames: output
            trial: loop.c.j2
            passes: "^ok$"
            cause: the harness needs int locals, +, <, and a while or a for loop
            rungs:
              while: {}
              for: {about: "it has for, but no while", values: {loop: for}}
          # A result is widened before it is printed, since keeping it in its own type hides bugs.
          wide:
            step: how wide a result it can print
            rungs:
              long-long:
                values: {wide: long long}
                proofs:
                  - &negative (sub a=int:2 b=int:7)
                  - (add a=llong:6148914691236517205 b=llong:0)
                  - (sub a=llong:-6148914691236517205 b=llong:0)
              # Without long long, #if may have fewer bits than the table gives it.
              long:
                about: "results are widened to long, and #if is left out, since long long does not work"
                values: {wide: long}
                proofs: &long [*negative, "(add a=long:1431655765 b=long:0)", "(sub a=long:-1431655765 b=long:0)"]
                lacks: {forms: [preprocessor, wide-bit-field]}
              long-without-suffix:
                about: "results are widened to long, and #if is left out, since no literal with LL or L works"
                values: {wide: long}
                proofs: *long
                lacks: {forms: [preprocessor, wide-bit-field], literals: [long, ulong, llong, ullong]}
              int:
                about: "results are not widened past int, and #if is left out, since long does not work"
                values: {wide: int}
                proofs: [*negative, "(add a=int:21845 b=int:0)"]
                lacks: {forms: [preprocessor, wide-bit-field]}
      status:
        about: it cannot run a harness that prints, so each program has only main and tells by its exit status
        protocol: result
        gives: [position, byte]
        most-bits: 64
        forms: [runtime, constant, right-constant, left-constant, mixed, compound, stored, branch, statements]
        files: {main.c: status.c.j2}
        answer: '^exit status (?P<value>[0-9]+)$'
        limited: true
        reproducer: {template: status-reproducer.c.j2}
        # C promises only 63 levels of parentheses.
        budget: {signatures: 300, grid: 2400, hypothesis: 100, random: 600, literals: 1200, trees: 900, tree-rows: 0,
          idioms: 300, idiom-rows: 2, composed: 30, turns: 17, powers: 100, batch: 60}
        # Each ladder has a way that does without any one operator, since that may be the one which is wrong.
        ladders:
          negative:
            step: what it can tell by its exit status
            trial: "{% from '_status.j2' import returning %}{{ returning(values.negative.format(n=214, less=213), values) }}\n"
            passes: *status-42
            cause: >-
              it has nothing to check yet, or no way to tell a result. A check needs - or ~ and an exit status, or else
              functions and one way to print a character (docs/small-implementations.md)
            rungs:
              minus: {values: {negative: "-{n}"}}
              difference: {about: "it gets negative numbers as 0 - n", values: {negative: "0 - {n}"}}
              complement: {about: "it gets negative numbers as ~n", values: {negative: "~{less}"}}
          least:
            trial: "{% from '_status.j2' import returning %}{{ returning(values.least.format(n=32726, less=32725), values) }}\n"
            passes: *status-42
            rungs:
              minus: {values: {least: "-{less} - 1"}}
              difference: {values: {least: "0 - {less} - 1"}}
              complement: {values: {least: "~{less}"}}
              sum: {values: {least: "-{less} + -1"}}
              whole: {values: {least: "-{n}"}}
          count:
            trial: count.c.j2
            passes: *status-42
            rungs:
              product: {values: {step: "({rest} + 1) * {same}", total: "10 + {count}", flip: "{same} * ({minus_one}) + 1"}}
              no-sum: {values: {step: "({rest} - 1) * {same}", total: "10 - {count}", flip: "1 - {same}"}}
              # The divisor is 1 or 200.
              no-product: {values: {step: "({rest} + 1) / (401 % (201 - {same}))", total: "10 + {count}", flip: "1 - {same}"}}
              none: {values: {step: ""}}
          same:
            trial: same.c.j2
            passes: *status-42
            rungs:
              equal: {values: {same: "{a} == {b}", differs: "({a} == {b}) == 0"}}
              unequal: {values: {same: "({a} != {b}) != 1", differs: "{a} != {b}"}}
              quotient: {values: {same: "1 / (({a} - {b}) * 3 + 1)", differs: "1 - 1 / (({a} - {b}) * 3 + 1)"}}
              none:
                about: it cannot compare values yet, so a program has one case, and only the low 8 bits are checked
                gives: [byte]
                values: {same: ""}
                reproducer: {passes: "^exit status {low}$"}
                budget: {grid: 60, hypothesis: 0, random: 10, literals: 60, trees: 40, idioms: 0, composed: 0, powers: 0}
          variables:
            trial: variables.c.j2
            passes: *status-42
            rungs:
              locals: {values: {variables: direct}}
              stored:
                about: "it compares a variable with a literal wrongly, so each result is stored before it is compared"
                values: {variables: stored}
              none:
                about: it has no variables, so each operand is a literal
                forms: [constant]
                values: {variables: ""}
                lacks: {operators: [preinc, predec, postinc, postdec]}
