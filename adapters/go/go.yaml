format: 1
about: the Go compiler
spec: go
protocol: lines
most-bits: 64
forms: [runtime, constant, right-constant, left-constant, mixed, static, stored, branch, type, dead, statements]
libraries: [bits, words, go-1.21]
command: go
version: "{command} version"
environment:
  # Since 1.20, Go builds its library into it, which takes half a minute. It drops what five days have not used.
  GOCACHE: "{cache}/go"
  GOTMPDIR: "{dir}"
  # Telemetry is kept here.
  XDG_CONFIG_HOME: "{dir}"
  # No module, setting or toolchain is looked for, here or on the network.
  GO111MODULE: "off"
  GOENV: "off"
  GOFLAGS: ""
  GOPROXY: "off"
  GOTOOLCHAIN: local
files: {main.go: harness.go.j2}
input: |
  {% for case in cases %}
  {{ case.shape.index }} {{ case.variables | map(attribute="value") | join(" ") }}
  {% endfor %}
build: ["{command} build -ldflags=-w {flags} -o {dir}/main {dir}/main.go"]
product: main
run: "{runner} {dir}/main"
build-timeout: 180
answer: '^=(?P<index>\d+) (?:trap (?P<trap>.*)|(?:(?P<type>\w+) )?(?P<value>\S+))$'
reproducer: {template: reproducer.go.j2, file: main.go}
stream: {files: {main.go: stream.go.j2}, factor: 400}
budget:
  {grid: 60_000, random: 20_000, literals: 2000, trees: 8000, idioms: 16_000, idiom-rows: 6, composed: 4000, powers: 3000,
   batch: 10_000}

ladders:
  call:
    rungs:
      go-build: {}
      compiler:
        about: it is called as FILE -o PROGRAM
        version: "{command} --version"
        build: ["{command} {flags} {dir}/main.go -o {dir}/main"]

variants:
  unoptimised: {on-request: true, more-flags: "'-gcflags=-N -l'"}
  v3: {on-request: true, only-on: amd64, cpu-features: [avx2, bmi2, movbe], environment: {GOAMD64: v3}}
  rva22: {on-request: true, only-on: riscv64, environment: {GORISCV64: rva22u64}}
  power10: {on-request: true, only-on: ppc64le, environment: {GOPPC64: power10, QEMU_CPU: power10}}
  armv5: {on-request: true, only-on: arm, environment: {GOARM: "5"}}

# Emulators are at their weakest with signals, by which Go would stop a busy goroutine.
cross: {environment: {GOOS: linux, CGO_ENABLED: "0", GODEBUG: asyncpreemptoff=1}, ladders: absent, stream: {factor: 100}}
targets:
  amd64: {environment: {GOARCH: amd64}}
  i386: {environment: {GOARCH: "386"}}
  arm64: {environment: {GOARCH: arm64}}
  arm: {environment: {GOARCH: arm, GOARM: "7"}}
  riscv64: {environment: {GOARCH: riscv64}}
  s390x: {environment: {GOARCH: s390x}}
  ppc64le: {environment: {GOARCH: ppc64le}}
  ppc64: {environment: {GOARCH: ppc64}}
  mips: {environment: {GOARCH: mips}}
  mipsel: {environment: {GOARCH: mipsle}}
  mips64: {environment: {GOARCH: mips64}}
  mips64el: {environment: {GOARCH: mips64le}}
  loong64: {environment: {GOARCH: loong64}}
