format: 1
about: Gforth
extends: forth
command: gforth
version: "{command} --version"
