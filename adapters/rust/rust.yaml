format: 1
about: rustc
spec: rust
protocol: lines
most-bits: 128
forms: [runtime, constant, right-constant, left-constant, mixed, stored, branch, type, dead, statements]
libraries: [std, pairs, rust-1.84, rust-1.96]
command: rustc
version: "{command} --version"
# Otherwise rustup may download a toolchain, and a compiler that crashes leaves a report.
environment: {RUSTUP_AUTO_INSTALL: "0", RUSTC_ICE: "0"}
files: {main.rs: harness.rs.j2}
input: |
  {% for case in cases %}
  {{ case.shape.index }} {{ case.variables | map(attribute="value") | join(" ") }}
  {% endfor %}
build: ["{command} {flags} --edition 2021 {dir}/main.rs -o {dir}/main"]
product: main
run: "{runner} {dir}/main"
build-timeout: 180
answer: '^=(?P<index>\d+) (?:trap (?P<trap>.*)|(?:(?P<type>\w+) )?(?P<value>\S+))$'
reproducer: {template: reproducer.rs.j2, file: main.rs}
stream: {files: {main.rs: stream.rs.j2}, factor: 300}
# Each variant has its own examples from Hypothesis.
budget:
  {grid: 40_000, hypothesis: 250, random: 20_000, literals: 1000, trees: 3000, idioms: 4000, idiom-rows: 6, powers: 2000,
   batch: 20_000}
variants:
  debug: {flags: -C opt-level=0 -C overflow-checks=on}
  # With several codegen units, each function would be optimised twice.
  release: {spec: rust@release, flags: -C opt-level=3 -C overflow-checks=off -C codegen-units=1}
  checked: {on-request: true, flags: -C opt-level=3 -C overflow-checks=on -C codegen-units=1}
  O1: {on-request: true, spec: rust@release, flags: -C opt-level=1 -C overflow-checks=off -C codegen-units=1}
  small: {on-request: true, spec: rust@release, flags: -C opt-level=z -C overflow-checks=off -C codegen-units=1}
  native:
    on-request: true
    only-on: amd64
    spec: rust@release
    flags: -C opt-level=3 -C overflow-checks=off -C codegen-units=1 -C target-cpu=native

# Rust's library calls C's, so a target needs both, and the gcc that links them.
target-variants: [release]
cross: {more-flags: -C target-feature=+crt-static, stream: {factor: 100}}
targets:
  amd64: {more-flags: --target x86_64-unknown-linux-gnu, install: rustup target add x86_64-unknown-linux-gnu}
  i386:
    more-flags: --target i686-unknown-linux-gnu -C linker=i686-linux-gnu-gcc
    requires: [i686-linux-gnu-gcc]
    install: rustup target add i686-unknown-linux-gnu; apt install gcc-i686-linux-gnu libc6-dev-i386-cross
  arm64:
    more-flags: --target aarch64-unknown-linux-gnu -C linker=aarch64-linux-gnu-gcc
    requires: [aarch64-linux-gnu-gcc]
    install: rustup target add aarch64-unknown-linux-gnu; apt install gcc-aarch64-linux-gnu libc6-dev-arm64-cross
  arm:
    more-flags: --target armv7-unknown-linux-gnueabihf -C linker=arm-linux-gnueabihf-gcc
    requires: [arm-linux-gnueabihf-gcc]
    install: rustup target add armv7-unknown-linux-gnueabihf; apt install gcc-arm-linux-gnueabihf libc6-dev-armhf-cross
  riscv64:
    more-flags: --target riscv64gc-unknown-linux-gnu -C linker=riscv64-linux-gnu-gcc
    requires: [riscv64-linux-gnu-gcc]
    install: rustup target add riscv64gc-unknown-linux-gnu; apt install gcc-riscv64-linux-gnu libc6-dev-riscv64-cross
  s390x:
    more-flags: --target s390x-unknown-linux-gnu -C linker=s390x-linux-gnu-gcc
    requires: [s390x-linux-gnu-gcc]
    install: rustup target add s390x-unknown-linux-gnu; apt install gcc-s390x-linux-gnu libc6-dev-s390x-cross
  ppc64le:
    more-flags: --target powerpc64le-unknown-linux-gnu -C linker=powerpc64le-linux-gnu-gcc
    requires: [powerpc64le-linux-gnu-gcc]
    install: rustup target add powerpc64le-unknown-linux-gnu; apt install gcc-powerpc64le-linux-gnu libc6-dev-ppc64el-cross
