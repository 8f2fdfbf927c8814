// What a reader of JavaScript must read. The name of a parameter gives its range: see tests/functions/corpus.py.
"use strict";

const SHIFT = 3, MASK = (1 << SHIFT) - 1;
var BIAS = 7;
const STEPS = [1, -2, 200, 4];
const BYTES = new Int8Array([1, 200, -129]);
const PRIMES = Object.freeze([2, 3, 5, 7, 11]);

const halved = x => x >> 1;
const scaled = function (x, factor = MASK) { return x * factor; };
const tools = {
  KEY: 0x9E3779B9,
  stir(x) { return x ^ this.KEY; },
  flip: (x) => { return ~x; },
};

class Mixer {
  static ROUNDS = 2;
  static twice(x) { return tools.stir(x) + Mixer.ROUNDS; }
}

/** A comment with a return 0 in it. */
function case_comments(u /* the key */) {
  "use strict";
  ;
  return ((u ^ /* between */ u >>> SHIFT) & ~MASK) >>> 0 // after
}

function case_default_arguments(s, t) { return scaled(s) + scaled(s, t) + halved(s) + BIAS; }

function case_methods(a) { return Mixer.twice(a) + tools.flip(a) + tools.KEY; }

function case_shadowing(s) {
  let r = s & MASK;
  { const MASK = 64; let s = r + MASK; r = s; }
  for (let s = 0; s < 2; s++) r += s;
  return r + s + MASK;
}

function case_hoisting(s) {
  x = 1;
  if (s > 0) { var x = 2; }
  for (var i = 0; i < (s & 3); i++) { var x; x += i; }
  var s;
  return x * 8 + i + s;
}

function case_early_returns(a, b) {
  if (a < 0) return -1;
  else if (b < 0) { if (a > 5) return -2; }
  if (b > 9) if (a > 9) return 3; else return 4;
  return 5;
}

function case_fall_through(n) {
  let r = 0;
  switch (n & 7) {
    case 0: r += 1;
    case 1: r += 2; break;
    default: r += 4;
    case 4: case 5: r += 8; if (n > 100) break;
    case 6: { r += 16; }
  }
  return r;
}

function case_switch_on_true(s) {
  switch (true) { case s < 0: return -1; case s < 9: return 1; }
  return 2;
}

function case_switch_in_loop(n) {
  let r = 0;
  for (let i = 0; i < 4; i++) {
    switch (n >> 2 * i & 3) {
      case 0: continue;
      case 1: if (r & 1) break; r += 3;
      case 2: r += 10; break;
      default: if (i === 2) return -r;
    }
    r += 100;
  }
  return r;
}

function case_do_while(n) {
  let turns = 0;
  do {
    n >>= 1;
    if (n & 1) continue;
    turns++;
  } while (n > 2);
  for (;;) { if (++turns > 2) break; }
  return turns * 4 + n;
}

function case_order_of_effects(s) {
  s += s++ + ++s;
  s = s++;
  const r = s + (s = 5) * s--;
  return (s++, r * 8 + s);
}

function case_lazy_operators(s, t) {
  let r = 0;
  if (s > 0 && ++r > t || (r += 10) > s) r += 100;
  return r + (s && t) + (s || t) + (t ? s++ : --s) + s;
}

function case_parallel_assignment(s, t) {
  [s, t] = [t, s + t];
  const [x, y] = [t, s];
  return x - 2 * y;
}

function case_tables(s) { return STEPS[s] * 2; }

function case_table_lengths(n) {
  let r = BYTES[n % BYTES.length] + [3, 4][n & 1];
  for (let i = 0; i < PRIMES.length; i++) if (n > PRIMES[i]) r++;
  return r;
}

function case_throws(s) {
  if (s === 2) throw new RangeError(`not ${s}`);
  return s;
}

function case_builtins(a, b) { return Math.imul(a, 31) + Math.clz32(b) + Math.max(a, b) + (a / 4 | 0); }

function case_big_integers(z) { return BigInt.asUintN(64, (z << 7n) - z) >> 3n; }

const case_arrow = (a, b) => a < b === b > 0;

function case_nested_loops(n) {
  let r = 0;
  for (let i = 0; i < 2; i++) {
    for (let j = 0; j < 3; j++) {
      if (n >> i + j & 1) continue;
      if (j > i) break;
      j += n >> 7;
      r++;
    }
  }
  return r;
}

function case_each_element(s) {
  for (const weight of [3, -1, 4]) s = s * 3 + weight;
  return [4, 6, -23].includes(s) ? 0 : s;
}
