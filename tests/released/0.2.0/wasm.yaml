format: 1
about: WABT with a stream that is built into its programs, given or in the place of xor
extends: wasm/wasm.yaml
patterns: {xor: "({type}.or {a} {b})"}
