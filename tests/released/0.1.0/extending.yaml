format: 1
extends: cc
command: tcc
flags: -w
runner: env
version: absent
budget: {trees: 0}
