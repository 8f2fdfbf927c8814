format: 1
id: wasm-xor-057f
about: The result is the bitwise or (`xor`)
implementation: ./wasm.yaml
version: 1.0.32
seal: 2d3b2c4e161bc7503596955d677fab1e
spec: wasm
form: runtime
case: (xor a=i32:1 b=i32:1)
source: (global $a (mut i32) (i32.const 1)) (global $b (mut i32) (i32.const 1)) (i32.xor (global.get $a) (global.get $b))
expected: i32:0
observed: i32:1
rule: the result is the bitwise exclusive or (Wasm numerics ixor)
file: main.wat
command: |-
  wat2wasm ./main.wat -o ./main.wasm
  wasm-interp ./main.wasm --run-all-exports
reproducer: |
  ;; wat2wasm main.wat && wasm-interp main.wasm --run-all-exports
  ;; The export's name is the right result, as an unsigned number.
  (module
    (global $a (mut i32) (i32.const 1)) (global $b (mut i32) (i32.const 1))
    (func (export "expected i32:0") (result i32)
      (i32.or (global.get $a) (global.get $b))))
