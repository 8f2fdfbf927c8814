# What all manifests share about a target. docs/targets.md explains the keys.
format: 1
install: apt install qemu-user

# `linux` is for a program without a C library: the macro that a C compiler for the processor defines, the instruction for a
# system call, the registers of its number, its result and its three arguments, the numbers of read, write and exit, and the
# other registers that it may change.
processors:
  amd64:
    aliases: [x86_64, x86-64, x64]
    emulator: qemu-x86_64
    built-for: &64 {model: lp64, word: 64, pointer: 64}
    linux: {macro: __x86_64__, call: syscall, registers: rax rax rdi rsi rdx, numbers: 0 1 60, changes: rcx r11}
  i386:
    aliases: ["386", i686, x86]
    emulator: qemu-i386
    # Go's signal handlers crash in that emulator.
    runs-on: [amd64]
    built-for: &32 {model: ilp32, word: 32, pointer: 32}
    linux: {macro: __i386__, call: int $0x80, registers: eax eax ebx ecx edx, numbers: 3 4 1}
  arm64:
    aliases: [aarch64]
    emulator: qemu-aarch64
    built-for: *64
    linux: {macro: __aarch64__, call: svc 0, registers: x8 x0 x0 x1 x2, numbers: &generic 63 64 93}
  arm:
    aliases: [armv7, armv7l, armhf]
    emulator: qemu-arm
    built-for: *32
    linux: {macro: __arm__, call: svc 0, registers: r7 r0 r0 r1 r2, numbers: 3 4 1}
  riscv64:
    emulator: qemu-riscv64
    built-for: *64
    linux: {macro: __riscv_xlen == 64, call: ecall, registers: a7 a0 a0 a1 a2, numbers: *generic}
  riscv32:
    emulator: qemu-riscv32
    built-for: *32
    linux: {macro: __riscv_xlen == 32, call: ecall, registers: a7 a0 a0 a1 a2, numbers: *generic}
  s390x:
    emulator: qemu-s390x
    built-for: *64
    linux: {macro: __s390x__, call: svc 0, registers: r1 r2 r2 r3 r4, numbers: 3 4 1}
  ppc64le:
    aliases: [powerpc64le, ppc64el]
    emulator: qemu-ppc64le
    built-for: *64
    linux: &power {macro: __powerpc__, call: sc, registers: r0 r3 r3 r4 r5, numbers: 3 4 1, changes: cr0 ctr r6 r7 r8 r9 r10 r11 r12}
  ppc64:
    aliases: [powerpc64]
    emulator: qemu-ppc64
    built-for: *64
    linux: *power
  ppc:
    aliases: [powerpc]
    emulator: qemu-ppc
    built-for: *32
    linux: *power
  mips:
    emulator: qemu-mips
    built-for: *32
    linux: &o32
      {macro: __mips__, call: syscall, registers: $2 $2 $4 $5 $6, numbers: 4003 4004 4001,
       changes: &mips $1 $3 $7 $8 $9 $10 $11 $12 $13 $14 $15 $24 $25 hi lo}
  mipsel:
    aliases: [mipsle]
    emulator: qemu-mipsel
    built-for: *32
    linux: *o32
  mips64:
    emulator: qemu-mips64
    built-for: *64
    linux: &n64 {macro: __mips64, call: syscall, registers: $2 $2 $4 $5 $6, numbers: 5000 5001 5058, changes: *mips}
  mips64el:
    aliases: [mips64le]
    emulator: qemu-mips64el
    built-for: *64
    linux: *n64
  loong64:
    aliases: [loongarch64]
    emulator: qemu-loongarch64
    built-for: *64
    linux:
      {macro: __loongarch64, call: syscall 0, registers: $a7 $a0 $a0 $a1 $a2, numbers: *generic,
       changes: $t0 $t1 $t2 $t3 $t4 $t5 $t6 $t7 $t8}
  sparc64:
    aliases: [sparcv9]
    emulator: qemu-sparc64
    built-for: *64
    linux: {macro: __sparc__, call: t 0x6d, registers: g1 o0 o0 o1 o2, numbers: 3 4 1, changes: cc}
  hexagon:
    emulator: qemu-hexagon
    built-for: *32
    linux: {macro: __hexagon__, call: "trap0(#1)", registers: r6 r0 r0 r1 r2, numbers: *generic}
  m68k:
    emulator: qemu-m68k
    built-for: *32
    linux: {macro: __m68k__, call: "trap #0", registers: d0 d0 d1 d2 d3, numbers: 3 4 1}
