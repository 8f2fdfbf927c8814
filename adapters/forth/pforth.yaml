format: 1
about: pForth
extends: forth
ladders: absent
command: pforth
flags: -q
version: "{command} /dev/null"
