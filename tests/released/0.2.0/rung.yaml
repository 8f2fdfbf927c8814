format: 1
about: a shipped manifest with one more rung
extends: cc
command: sh emit.sh
version: absent
ladders:
  call:
    rungs:
      emit:
        about: it is called as --emit PROGRAM FILE
        build: ["{command} --emit {dir}/main {dir}/main.c"]
