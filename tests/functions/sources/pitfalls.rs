// Each of these may be refused. If it is read, it must mean what it does to the compiler.
const K: i32 = 3;
#[allow(non_upper_case_globals)]
const lower: u8 = 5;
type Number = i32;

mod inner {
    pub const K: i32 = 40;
    pub const J: i32 = 41;
    pub fn pick() -> i32 { 1 }
    pub fn outer() -> i32 { super::K + self::K }
}

mod other { pub const K: i32 = 50; pub mod inner { pub const ONLY: i32 = 1; } }

fn pick() -> i32 { 2 }
fn max(x: i32, y: i32) -> i32 { x ^ y }

trait Bits { fn count_ones(self) -> u32; fn doubled(self) -> u32; }
impl Bits for u32 {
    fn count_ones(self) -> u32 { 77 }
    fn doubled(self) -> u32 { self.count_ones() * 2 }
}

#[cfg(any())]
const CHOSEN: i32 = 1;
#[cfg(all())]
use inner::J as CHOSEN;

macro_rules! todo { () => { () }; }

fn case_wildcard_first(n: u8) -> i32 { match n { 1 => 1, _ => 2, 3 => 3 } }
fn case_binding_first(n: u8) -> i32 { match n { x => x as i32, 3 => -1 } }
fn case_lowercase_constant(n: u8) -> i32 { match n { lower => 1, _ => 2 } }
fn case_capital_binding(a: i32) -> i32 { match a { 0 => 1, Other => Other } }
fn case_bound_range(n: u8) -> u8 { match n { x @ 1..=5 => x, _ => 0 } }
fn case_literal_in_some(n: u8) -> u8 { match n.checked_add(200) { Some(201) => 1, Some(x) => x, None => 0 } }
fn case_constant_in_some(a: i32) -> i32 { match a.checked_add(1) { Some(K) => 1, _ => 0 } }
fn case_subject_changes(mut n: u8) -> u8 { match n.checked_add(100) { Some(x) => { n = 0; x + n } None => n } }
fn case_subject_with_effects(mut n: u8) -> u8 { match { n /= 2; n }.checked_add(200) { None => n, Some(x) => x } }
fn case_guard_changes_operand(mut n: u8) -> u8 { match n.checked_add(200) { Some(_) if { n = 0; false } => 0, Some(x) => x, None => 1 } }
fn case_operand_traps(n: u8) -> u8 { (n + 200).checked_add(10).unwrap_or(0) }
fn case_unused_subject_traps(n: u8) -> u8 { match (n + 200).checked_add(10) { _ => 0 } }
fn case_constant_checked(n: u8) -> u8 { 200u8.checked_add(100).unwrap_or(n) }
fn case_if_let(n: u8) -> u8 { if let Some(x) = n.checked_add(200) { x } else { 1 } }
fn case_break_with_value(n: u8) -> u8 { let x = loop { break n / 2; }; x }
fn case_right_side_first(s: i8) -> i32 { let mut x = s as i32; x += { x = 5; 1 }; x }
fn case_bounds_in_order(n: u8) -> u8 { let mut x = n & 1; let mut r = 0; for i in ({ x += 1; x })..({ x *= 3; x }) { r += i; } r }
fn case_counter_in_its_bound(n: u8) -> u8 { let i = n & 3; let mut r = 0; for i in i..i + 2 { r += i; } r }
fn case_mutable_counter(n: u8) -> u8 { let mut r = n / 2; for mut i in 0..3 { i += 1; r += i; } r }
fn case_step_by(n: u8) -> u8 { let mut r = n / 2; for i in (0..7).step_by(3) { r += i; } r }
fn case_late_constant(a: i32) -> i32 { let r = a ^ K; const K: i32 = 50; r }
fn case_late_function(a: i32) -> i32 { let r = a ^ pick(); fn pick() -> i32 { 9 } r }
fn case_function_of_a_block(a: i32) -> i32 { let r = { fn pick() -> i32 { 9 } pick() }; a ^ r ^ (pick() << 8) }
fn case_type_of_a_block(a: i32) -> i32 { let r = { type Number = i8; a as Number as i32 }; r ^ (a as Number) }
fn case_local_use(a: i32) -> i32 { use inner::K; a ^ K }
fn case_local_use_of_a_function(a: i32) -> i32 { use inner::pick; a ^ pick() }
fn case_local_glob(a: i32) -> i32 { use other::*; a ^ K }
fn case_renaming_use(a: i32) -> i32 { use inner::J as K; a ^ K }
fn case_super(a: i32) -> i32 { a ^ inner::outer() }
fn case_configured_away(a: i32) -> i32 { a ^ CHOSEN }
fn case_configured_statement(mut a: i32) -> i32 { #[cfg(any())] { a = 0; } a }
fn case_configured_with_spaces(mut a: i32) -> i32 { #[ cfg (any())] { a = 0; } a }
fn case_configured_arm(n: u8) -> i32 { match n { #[cfg(any())] 1 => 1, _ => 2 } }
fn case_own_max(a: i32) -> i32 { max(a, 1) ^ a.max(2) }
fn case_inherent_method_wins(u: u32) -> u32 { Bits::doubled(u) ^ <u32 as Bits>::doubled(u) }
fn case_inherent_function_wins(u: u32) -> u32 { u32::count_ones(u) }
fn case_inherent_method_of_self(u: u32) -> u32 { u32::doubled(u) }
fn case_own_macro(a: i32) -> i32 { todo!(); a }
fn case_variable_named_as_method(a: i32) -> i32 { let min = 3; a.min(min) }
fn case_constant_in_assert(a: i32) -> i32 { assert!(a != K && a != pick()); a }
fn case_shadowed_in_assert(a: i32) -> i32 { let a = a / 2; assert!(a != 1); a }
fn case_repeated_table(n: u8) -> u8 { let own = [7u8; 3]; own[n as usize] }
fn case_local_table_changes(n: u8) -> u8 { let mut own: [u8; 2] = [1, 2]; own[0] = n; own[0] }
fn case_table_of_a_local(a: i32) -> i32 { let x = a; let own: [i32; 2] = [x, 2]; own[0] }
fn case_block_then_minus(a: i32) -> i32 { if a > 0 { return 1; } -1 }
fn case_same_block_twice(s: i8) -> i32 { let mut x = s as i32; ({ x += 1; x }) * ({ x += 1; x }) }
