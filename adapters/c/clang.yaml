format: 1
about: Clang
extends: cc
ladders: absent
discover: false
command: clang
# Some functions that it calls are only in its own run-time library, which need not be the one that is linked.
unlinked: 'undefined (?:symbol: |reference to .)(__\w+)'
libraries: [stdlib, gnu, generic, stdckdint, int128, bitint]
most-bits: 256
values: {apart: "__attribute__((noinline)) "}
variants:
  O0: {flags: -O0 -w, budget: {composed: 150}}
  O2: {flags: -O2 -w}
  # These differ little from -O2, so they get fewer cases.
  O3:
    flags: -O3 -w
    budget: &few {signatures: 800, grid: 1_000_000, random: 1_000_000, literals: 1000, trees: 3000, idioms: 12_000}
  Os: {flags: -Os -w, budget: *few, least-effort: 2}
  O1: {on-request: true, flags: -O1 -w, budget: *few}
  Oz: {on-request: true, flags: -Oz -w, budget: *few}
  wrapv: {on-request: true, spec: c@wrapv, flags: -O2 -fwrapv -w, budget: *few}
  native: {on-request: true, only-on: amd64, flags: -O3 -march=native -w, budget: *few}
  sse4: {on-request: true, only-on: amd64, cpu-features: [sse4_2, popcnt], flags: -O3 -march=x86-64-v2 -w, budget: *few}
  avx2: {on-request: true, only-on: amd64, cpu-features: [avx2, bmi2], flags: -O3 -march=x86-64-v3 -w, budget: *few}
  avx512:
    on-request: true
    only-on: amd64
    cpu-features: [avx512f, avx512bw, avx512cd, avx512dq, avx512vl]
    flags: -O3 -march=x86-64-v4 -mprefer-vector-width=512 -w
    budget: *few
  sve2: {on-request: true, only-on: arm64, cpu-features: [sve2], flags: -O3 -w, more-flags: -march=armv8.5-a+sve2, budget: *few}
  bitmanip: {on-request: true, only-on: riscv64, flags: -O2 -w, more-flags: -march=rv64gc_zba_zbb_zbs, budget: *few}
  z15: {on-request: true, only-on: s390x, flags: -O3 -w, more-flags: -march=z15, budget: *few}
  power10: {on-request: true, only-on: ppc64le, flags: -O3 -w, more-flags: -mcpu=power10, environment: {QEMU_CPU: power10}, budget: *few}

target-variants: [O2]
cross:
  helpers: {start.c: start.c.j2}
  # No library of the compiler's own is installed for another processor, so start.c has what it calls.
  values: {helpers: usual}
  more-flags: -nostdlib -static -fno-pic -no-pie -fno-stack-protector -fuse-ld=lld -Wl,-e,_start
  build: ["{command} {flags} {dir}/main.c {dir}/start.c -o {dir}/main"]
  requires: [ld.lld]
  install: apt install lld
  budget:
    {signatures: 1500, grid: 400_000, hypothesis: 100, random: 400_000, literals: 1500, trees: 3000, idioms: 14_000, idiom-rows: 48,
     composed: 300, powers: 1500}
targets:
  amd64: {more-flags: --target=x86_64-linux-gnu}
  i386: {more-flags: --target=i686-linux-gnu}
  arm64: {more-flags: --target=aarch64-linux-gnu}
  arm: {more-flags: --target=armv7a-linux-gnueabihf -mcpu=cortex-a15, values: {helpers: aeabi}}
  riscv64: {more-flags: --target=riscv64-linux-gnu -march=rv64gc -mno-relax}
  riscv32: {more-flags: --target=riscv32-linux-gnu -march=rv32gc -mno-relax}
  # Before release 18, lld cannot link for it.
  s390x:
    more-flags: --target=s390x-linux-gnu -march=z13 -fuse-ld=bfd
    requires: [s390x-linux-gnu-ld]
    install: apt install binutils-s390x-linux-gnu
  ppc64le: {more-flags: --target=powerpc64le-linux-gnu}
  ppc64: {more-flags: --target=powerpc64-linux-gnu -mabi=elfv2 -mcpu=power7}
  ppc: {more-flags: --target=powerpc-linux-gnu}
  mips: {more-flags: --target=mips-linux-gnu -mno-abicalls -G0}
  mips64el: {more-flags: --target=mips64el-linux-gnuabi64 -mno-abicalls -G0}
  loong64: {more-flags: --target=loongarch64-linux-gnu -mno-lsx, install: clang and lld 17 or later}
  sparc64:
    more-flags: --target=sparc64-linux-gnu -fintegrated-as -fuse-ld=bfd
    requires: [sparc64-linux-gnu-ld]
    install: apt install binutils-sparc64-linux-gnu
  hexagon: {more-flags: --target=hexagon-linux-musl -mv67 -G0, values: {helpers: hexagon}}
