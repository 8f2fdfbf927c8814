format: 1
about: an emulator of RISC-V, with its own templates
extends: riscv/riscv.yaml
variants: {rv32: {least-effort: 2}}
