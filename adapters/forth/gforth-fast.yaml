format: 1
about: Gforth's optimising engine
extends: gforth
command: gforth-fast
