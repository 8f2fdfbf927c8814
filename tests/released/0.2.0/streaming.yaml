format: 1
about: Python with its own stream and macros, which drops a division whose result is not used
extends: python/python.yaml
command: sh misread.sh unused.sed python3
version: absent
merge-errors: true
form-flags: {discarded: -O}
