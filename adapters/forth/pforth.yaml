format: 1
about: pForth
extends: forth
command: pforth
flags: -q
version: "{command} /dev/null"
