format: 1
extends: js
about: Node.js
command: node
install: apt install nodejs
# The usual check has TurboFan and Maglev compile the form `hot`.
variants:
  interpreter: {on-request: true, more-flags: --no-opt --jitless, ladders: &cold {engine: {rungs: {turbofan: absent, node: {about: absent}}}}}
  sparkplug: {on-request: true, more-flags: --no-opt --sparkplug --always-sparkplug, ladders: *cold}
  turbolev: {on-request: true, more-flags: --turbolev}
  sse: {on-request: true, only-on: amd64, more-flags: --no-enable-avx --no-enable-bmi1 --no-enable-bmi2 --no-enable-lzcnt}
