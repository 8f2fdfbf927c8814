format: 1
about: Virgil's compiler, for 32-bit x86 Linux
extends: v3c
command: v3c-x86-linux
