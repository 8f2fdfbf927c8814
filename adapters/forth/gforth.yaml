format: 1
about: Gforth
extends: forth
ladders: absent
command: gforth
version: "{command} --version"
