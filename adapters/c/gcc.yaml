format: 1
about: GCC
extends: cc
ladders: absent
discover: false
command: gcc
libraries: [stdlib, gnu, generic, stdckdint, int128, bitint]
most-bits: 256
values: {apart: "__attribute__((noinline)) "}
variants:
  O0: {flags: -O0 -w, budget: {trees: 4000, idioms: 26_000, composed: 150}}
  O2: {flags: -O2 -w, budget: {trees: 7000, composed: 400}}
  # These differ little from -O2, so they get fewer cases. But only -O3 vectorises most loops.
  O3:
    flags: -O3 -w
    budget: &few
      {signatures: 800, grid: 1_000_000, random: 1_000_000, literals: 1000, trees: 1500, idioms: 10_000, composed: 700}
  Os: {flags: -Os -w, budget: *few, least-effort: 2}
  O1: {on-request: true, flags: -O1 -w, budget: *few}
  Og: {on-request: true, flags: -Og -w, budget: *few}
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
  more-flags: -nostdlib -static -fno-pic -fno-stack-protector -Wl,-e,_start
  build: ["{command} {flags} {dir}/main.c {dir}/start.c -o {dir}/main -lgcc"]
  budget:
    {signatures: 1500, grid: 400_000, hypothesis: 100, random: 400_000, literals: 1500, idioms: 10_000, idiom-rows: 48, powers: 1500}
targets:
  amd64: {prefix: x86_64-linux-gnu-, install: apt install gcc-x86-64-linux-gnu}
  i386: {prefix: i686-linux-gnu-, install: apt install gcc-i686-linux-gnu}
  arm64: {prefix: aarch64-linux-gnu-, install: apt install gcc-aarch64-linux-gnu}
  # In Thumb code the register of a system call's number may hold the frame.
  arm: {prefix: arm-linux-gnueabihf-, more-flags: -fomit-frame-pointer, install: apt install gcc-arm-linux-gnueabihf}
  riscv64: {prefix: riscv64-linux-gnu-, more-flags: -mno-relax, install: apt install gcc-riscv64-linux-gnu}
  s390x: {prefix: s390x-linux-gnu-, install: apt install gcc-s390x-linux-gnu}
  ppc64le: {prefix: powerpc64le-linux-gnu-, install: apt install gcc-powerpc64le-linux-gnu}
  ppc64: {prefix: powerpc64-linux-gnu-, install: apt install gcc-powerpc64-linux-gnu}
  ppc: {prefix: powerpc-linux-gnu-, more-flags: -G0, install: apt install gcc-powerpc-linux-gnu}
  mips: {prefix: mips-linux-gnu-, more-flags: -mno-abicalls -G0, install: apt install gcc-mips-linux-gnu}
  mips64el: {prefix: mips64el-linux-gnuabi64-, more-flags: -mno-abicalls -G0, install: apt install gcc-mips64el-linux-gnuabi64}
  sparc64: {prefix: sparc64-linux-gnu-, install: apt install gcc-sparc64-linux-gnu}
  m68k: {prefix: m68k-linux-gnu-, install: apt install gcc-m68k-linux-gnu}
