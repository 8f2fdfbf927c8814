format: 1
about: a small C compiler, which gets a low rung of most ladders
extends: c/cc.yaml
command: smallcc
version: absent
