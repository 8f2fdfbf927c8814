format: 1
about: Virgil's compiler, for x86-64 Linux
extends: v3c
command: v3c-x86-64-linux
