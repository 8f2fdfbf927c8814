format: 1
about: javac and the JVM of a JDK
spec: java
protocol: lines
most-bits: 64
forms: [runtime, constant, right-constant, left-constant, mixed, static, compound, stored, branch, type, dead, statements, hot]
libraries: [math, boxes, signs, java-15, java-18, java-19, java-21, java-25]
command: java
# Left alone, the JVM would only interpret code that runs so seldom.
flags: >-
  -Xcomp -XX:-TieredCompilation -XX:CompileCommand=quiet -XX:CompileCommand=compileonly,*::observe*
  -XX:CompileCommand=dontinline,*::observeApart*
form-flags:
  # The usual tiers, which gather a profile. No caller is compiled, so none can inline the method. The harness reads the log.
  hot: >-
    -Xbatch -XX:CompileCommand=quiet -XX:CompileCommand=compileonly,*::observe*
    -Xlog:jit+compilation=debug:file=jit.log:none:filecount=0
version: "{command} -XX:-UsePerfData -version"
files: {Main.java: harness.java.j2}
input: |
  {% for case in cases %}
  {{ case.shape.index }} {{ case.variables | map(attribute="value") | join(" ") }}
  {{- " =%s" % (case.expected[0].value if case.expected else "trap") if case.form == "hot" else "" }}
  {% endfor %}
build:
  # javac as a module, so that java=COMMAND changes the compiler too.
  - >-
    {command} -XX:-UsePerfData -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -m jdk.compiler/com.sun.tools.javac.Main
    -nowarn -proc:none -XDstringConcat=inline -cp {dir} -d {dir} {dir}/Main.java
product: Main.class
run: "{runner} {command} -XX:-UsePerfData -XX:+UseSerialGC {flags} -cp {dir} Main"
# A JVM that crashes writes its log into the current folder.
in-scratch: true
timeout: 15
answer: '^=(?P<index>\d+) (?:trap (?P<trap>.*)|(?P<unsupported>unsupported)|(?:(?P<type>\w+) )?(?P<value>\S+))$'
reproducer: {template: reproducer.java.j2, file: Main.java}
stream: {files: {Main.java: stream.java.j2}, factor: 400}
# Each program costs a start of javac, so the batches are large.
budget:
  {grid: 40_000, hypothesis: 500, random: 12_000, literals: 800, trees: 3000, idioms: 12_000, idiom-rows: 4, powers: 2000,
   composed: 1600, batch: 25_000}
build-timeout: 180

# Of two values for one option, the JVM takes the later. The form `hot` waits for C2.
variants:
  interpreter:
    on-request: true
    more-flags: -Xint
    forms: &cold [runtime, constant, right-constant, left-constant, mixed, static, compound, stored, branch, type, dead, statements]
  c1: {on-request: true, more-flags: "-XX:+TieredCompilation -XX:TieredStopAtLevel=1", forms: *cold}
  scalar: {on-request: true, more-flags: "-XX:-UseSuperWord"}
  sse: {on-request: true, only-on: amd64, more-flags: "-XX:UseAVX=0"}
  avx: {on-request: true, only-on: amd64, cpu-features: [avx], more-flags: "-XX:UseAVX=1"}
  avx2: {on-request: true, only-on: amd64, cpu-features: [avx512f], more-flags: "-XX:UseAVX=2"}
  vector16: {on-request: true, more-flags: "-XX:MaxVectorSize=16"}
