// Each of these may be refused. If it is read, it must mean what it does to the engine.
const K = 3;
const HOLES = [1, , 3];
const CLAMPED = new Uint8ClampedArray([300, -5]);
const ALIASED = [1, 2], same = ALIASED;
same[0] = 9;
const SHORTENED = [1, 2];
SHORTENED.length = 1;
const SWAPPED = [1, 2];
[SWAPPED[0], SWAPPED[1]] = [2, 1];
let unpacked = 1;
[unpacked] = [2];
var looped = 1;
for (looped of [2]);
let wrappedInParentheses = 1;
(wrappedInParentheses)++;

function twice(x) { return 1; }
function twice(x) { return 2; }
function replaced(x) { return 1; }
replaced = twice;
function defaulted(x, K = x + 1, y = K) { return y; }
function second(x, x) { return x; }
function Number(x) { return 7; }

const tools = { K: 40, bare() { return K; }, arrow: () => this.K, *each(x) { return x; }, get size() { return 1; } };
const patched = { K: 1, f(x) { return 1; } };
patched["K"] = 2;
patched.f = twice;
const spread = { J: 1, ...{ J: 2 } };
class Counter { step = 1; static size = 2; static read() { return this.step; } }

function case_hole_in_table(n) { return HOLES[n & 1]; }
function case_length_with_hole(n) { return HOLES.length; }
function case_clamped_table(n) { return CLAMPED[n & 1]; }
function case_table_by_alias(s) { return s + ALIASED[0]; }
function case_table_shortened(s) { return s + SHORTENED.length; }
function case_table_swapped(s) { return s + SWAPPED[0]; }
function case_target_in_a_pattern(s) { return s + unpacked; }
function case_target_of_a_loop(s) { return s + looped; }
function case_target_in_parentheses(s) { return s + wrappedInParentheses; }
function case_defined_twice(s) { return twice(s); }
function case_function_replaced(s) { return replaced(s); }
function case_method_replaced(s) { return patched.f(s); }
function case_property_replaced(s) { return s + patched.K; }
function case_property_spread(s) { return s + spread.J; }
function case_default_sees_parameters(s) { return defaulted(s); }
function case_parameter_twice(s) { return second(1, s); }
function case_own_number(s) { return Number(s); }
function case_own_math(s) { const Math = { abs: x => 1 }; return Math.abs(s); }
function case_object_is_no_scope(s) { return s + tools.bare(); }
function case_this_of_an_arrow(s) { return s + tools.arrow(); }
function case_generator_method(s) { return tools.each(s); }
function case_getter(s) { return tools.size(); }
function case_field_of_an_instance(s) { return s + Counter.read(); }
function case_hole_in_pattern(s) { const [, x] = [1, s]; return x; }
function case_holes_on_both_sides(s) { let x = 0, y = 0; [x, , y] = [, s, 2]; return y + x; }
function case_before_its_declaration(s) { const r = K + s; let K = 1; return r; }
function case_assignment_to_const(s) { const x = s; if (s > 0) x = 1; return x; }
function case_unset_each_turn(s) { for (let i = 0; i < 2; i++) { let x; if (i === 0) x = 1; s += x; } return s; }
function case_declared_in_earlier_arm(n) { switch (n & 1) { case 0: let K = 5; return K; default: return K; } }
function case_strict_labels(s) { switch (s) { case true: return 1; case 2n: return 2; } return 0; }
function case_truth_as_subject(s) { switch (s > 0) { case 1: return 1; } return 0; }
function case_label_changes_subject(s) { switch (s) { case s++ + 5: return 1; case 3: return 2; } return 0; }
function case_truth_as_index(s) { return [5, 6][s > 0]; }
function case_big_index(s) { return [5, 6][1n] + s; }
function case_negative_zero(s) { return 1 / (s * 0) > 0 ? 1 : 0; }
function case_legacy_octal(s) { return s + 010 + 09; }
function case_beyond_doubles(a, b) { return a * b % 7; }
function case_logical_assignment(s, t) { s ||= t++; t &&= s++; return s * 256 + t; }
function case_arguments(s) { arguments[0] = 1; return s; }
function case_closure(s) { let K = s; const inner = () => K; return inner(); }
function case_closure_of_a_block(s) { { const K = 9; } const inner = () => K; return s + inner(); }
function case_function_of_a_block(s) { { const replaced = x => 5; } return replaced(s); }
function case_table_of_a_local(s) { const K = s, own = [K, 2]; return own[0]; }
function case_table_before_its_value(s) { if (s > 0) { var own = [1, 2]; } return own[0]; }
function case_var_and_function(s) { var inner = x => 1; if (s > 0) inner = x => 2; return inner(s); }
function case_same_target(s) { [s, s] = [1, s + 2]; return s; }
function case_effects_among_values(s) { let x, y; [x, y] = [s, s++]; [s, x] = [x + 1, y++]; return s * 512 + x + y; }
function case_finally(s) { try { return s; } finally { return 0; } }
function case_return_and_newline(s) {
  return
  s;
}
function case_step_after_newline(s, t) {
  s
  ++
  t
  return s * 256 + t
}
