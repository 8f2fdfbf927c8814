// What a reader of Rust must read. The name of a parameter gives its range: see tests/functions/corpus.py.
use std::cmp::{max, min};

type Word = u32;

const SHIFT: u32 = 3;
pub const MASK: Word = (1 << SHIFT) - 1;
static STEPS: [i8; 4] = [1, -2, 100, 4];
const PRIMES: &[u8] = &[2, 3, 5, 7, 11];

mod inner {
    pub const MASK: u32 = 255;
    pub fn masked(x: u32) -> u32 { x & MASK }
}

struct Mixer;

impl Mixer {
    const KEY: u32 = 0x9E37_79B9;
    fn stir(x: u32) -> u32 { x ^ Self::KEY }
    fn twice(x: u32) -> u32 { Self::stir(x).rotate_left(3) }
}

/// A comment with a `return 0` in it.
#[inline(always)]
#[must_use]
pub(crate) const fn case_modifiers(mut u: Word /* the key */) -> Word {
    #[allow(unused)]
    let _ = u;
    u ^= /* between /* nested */ */ u >> SHIFT;
    unsafe { u & !MASK }
}

fn case_paths(u: u32) -> u32 { (inner::masked(u) + inner::MASK + (u & MASK)) ^ Mixer::twice(u) ^ Mixer::KEY }

fn case_shadowing(a: i32) -> i64 {
    let a = a as u8;
    let r = { let a = a as i64 + 1; a * 2 };
    let a = a as i8;
    { let r = 0; let _ = r + a; }
    r + a as i64
}

fn case_inference(n: u8) -> u64 {
    let one = 1;
    let mut small = 200;
    small += n / 2;
    let late;
    if n > 9 { late = one << 40 } else { late = one }
    late + small as u64
}

fn case_early_returns(a: i32, b: i32) -> i32 {
    if a < 0 { return -1; }
    let r = if b < 0 { return -2 } else if a == b { 0 } else { 1 };
    r + 5
}

fn case_patterns(s: i8) -> i32 {
    match s {
        i8::MIN..=-100 => -2,
        -1 | 1 | 3..=5 => 1,
        10..=19 => 2,
        x if x % 2 == 0 => x as i32,
        _ if s > 100 => 3,
        100.. => 4,
        other => -(other as i32),
    }
}

fn case_match_in_loop(n: u8) -> i32 {
    let mut r = 0;
    for i in 0..4 {
        match (n >> (2 * i)) & 3 {
            0 => continue,
            1 => { if r & 1 != 0 { break; } r += 3; }
            2 => (),
            _ => if i == 2 { return -r; },
        }
        r += 100;
    }
    r
}

fn case_range_to_the_maximum(n: u8) -> u32 {
    let mut r = 0;
    for i in max(n, 250)..=u8::MAX { r += i as u32; }
    for i in 125..=127i8 { r += i as u32; }
    r
}

fn case_reversed_ranges(n: u8) -> u32 {
    let mut r = 0;
    for i in (0..n & 3).rev() { r = r * 4 + i as u32; }
    for i in (n >> 6..=2).rev() { if i == 1 { continue; } r = r * 4 + i as u32; }
    r
}

fn case_bounds_are_read_once(mut n: u8) -> u8 {
    n &= 3;
    let i = 7;
    for i in 0..n { n += i + 1; }
    for _ in 0..2 { n += 1; }
    n + i
}

fn case_loops(mut n: u8) -> u8 {
    let mut turns = 0;
    while n > 40 { n /= 2; turns += 1; }
    loop { if n < 3 { break; } n >>= 2; turns += 10; }
    turns + n
}

fn case_parallel_assignment(u: u32, v: u32) -> u32 {
    let (mut u, mut v, _) = (v, u, 0);
    (u, v) = (v, u.wrapping_add(v));
    u ^ (v >> 1)
}

fn case_lazy_operators(s: i8) -> i32 {
    let mut r = 0;
    if s > 0 && { r += 1; s > 9 } || { r += 10; s < -9 } { r += 100; }
    r + { r += 1000; r }
}

fn case_tables(s: i8) -> i8 { STEPS[s as usize] * 2 }

fn case_table_lengths(n: u8) -> usize {
    let own: [usize; 3] = [5, 6, 7];
    let mut r = own[n as usize % own.len()];
    for i in 0..PRIMES.len() { r += (n > PRIMES[i]) as usize; }
    r
}

fn case_asserts(s: i8, t: i8) -> i8 {
    assert!(s != 1, "not {}", s);
    debug_assert!(t != 1);
    assert_ne!(s, t);
    assert_eq!(s > 100, false, "too large");
    match s { 2 => panic!("two"), 3 => unreachable!(), _ => min(s, t) }
}

fn case_checked_match(a: i32, b: i32) -> i32 {
    match a.checked_add(b) {
        Some(sum) if sum > 9 => sum - 9,
        Some(_) => 0,
        None => -1,
    }
}

fn case_checked_defaults(n: u8, m: u8) -> u8 {
    n.checked_mul(m).unwrap_or(m - 1) ^ n.checked_sub(1).unwrap() ^ n.checked_shl(m as u32).is_none() as u8
}

fn case_overflow(a: i32, n: u8) -> i32 { -a + (a << n) }

fn case_unused_values_trap(s: i8) -> i8 { s + 100; let _ = 1 / s; s }

fn case_loop_that_only_returns(mut n: u8) -> u8 { loop { if n < 100 { return n; } n -= 60; } }

fn case_conversions_by_context(n: u8, u: u32) -> u16 {
    let wide: u32 = n.into();
    (u.checked_add(wide).expect("a sum") >> 8).try_into().unwrap()
}
