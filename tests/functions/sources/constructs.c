/* What a reader of C must read. The name of a parameter gives its range: see tests/functions/corpus.py. */
#include <assert.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

typedef uint32_t word;
typedef word hash_t;
typedef signed char tiny;

#define TWICE(x) x + x
#define SQUARE(x) ((x) * (x))
#define ROUNDS 3
#define GLUE(x, y) x##y
#define STIR(x, k) do { x ^= x >> k; if (x & 1) break; x += k; } while (0)
#define COUNT(table) (sizeof(table) / sizeof((table)[0]))
#if ROUNDS > 2 && defined(TWICE)
#define BIAS 7
#elif ROUNDS > 1
#define BIAS 8
#else
#define BIAS 9
#endif

enum level { LOW = -2, MIDDLE, HIGH = LOW + 10, HIGHER };
static const uint16_t MASK = 0xFFF0 + 0x1F;
static const tiny STEPS[6] = {1, -2, 200, 4};
static const uint8_t PRIMES[] = {2, 3, 5, 7, 11,};

static inline __attribute__((always_inline)) uint8_t low_byte(uint8_t x) { return x; }

static inline __attribute__((const)) hash_t case_modifiers(register const word u /* the key */) {
    // A comment with a return 0; in it.
    return (u ^ /* between */ (u >> 15)) + MASK;
}

word case_macro_arguments(word u, word v) { return TWICE(u & 3) * 2 + SQUARE(v % 4 + 1) + GLUE(BI, AS); }

word case_macro_statement(word u) {
    if (u > 9) STIR(u, 3); else u = 77;
#ifdef ROUNDS
    u += ROUNDS;
#else
    u = 0;
#endif
    return u;
}

int case_enumerators(int8_t s) { return s < MIDDLE ? LOW : s > HIGH ? HIGHER : MIDDLE; }

word case_shadowing(word u) {
    word r = u + MASK;
    {
        word u = r >> 1, MASK = 3;
        { uint8_t r = u; u = r + MASK; }
        r ^= u;
    }
    for (word u = 0; u < 2; u++) { word r = 5; (void)r; }
    return r + u + MASK;
}

int case_early_returns(int a, int b) {
    if (a < 0) return -1;
    else if (b < 0) { if (a > 5) return -2; }
    else if (a == b) return 0;
    if (b > 9) if (a > 9) return 3; else return 4;
    return 5;
}

int case_fall_through(uint8_t n) {
    int r = 0;
    switch (n & 7) {
    case 0: r += 1; __attribute__((fallthrough));
    case 1: r += 2; break;
    default: r += 4;
    case 4: case 5: r += 8; if (n > 100) break;
    case 6: { r += 16; }
    }
    return r;
}

int case_switch_in_loop(uint8_t n) {
    int r = 0;
    for (int i = 0; i < 4; i++) {
        switch ((n >> 2 * i) & 3) {
        case 0: continue;
        case 1: if (r & 1) break; r += 3;
        case 2: r += 10; break;
        default: if (i == 2) return -r;
        }
        r += 100;
    }
    return r;
}

int case_do_while(uint8_t n) {
    int turns = 0;
    do {
        n >>= 1;
        if (n & 1) continue;
        turns++;
    } while (n > 2);
    return turns * 4 + n;
}

int case_test_with_effects(uint8_t n) {
    int r = 0, i, j;
    n &= 7;
    while (n--) r += n;
    for (i = 0, j = 5; i < j; i++, j--) r += j;
    return r * 1000 + n + i;
}

int case_lazy_operators(int8_t s, int8_t t) {
    int r = 0;
    if (s > 0 && ++r && (t = t / 2)) r += 10;
    s < t || (r += 100);
    r += t ? s++ : --s;
    return (r++, r * 256 + s);
}

int case_tables(int8_t s) { return STEPS[s] * 2; }

word case_table_lengths(uint8_t n) {
    static const uint16_t own[] = {1, 65537, 3};
    word r = own[n % 3];
    for (size_t i = 0; i < COUNT(PRIMES); i++) r += n > PRIMES[i];
    return r;
}

tiny case_conversions(int a, bool p) {
    bool any = a & 0x300;
    uint8_t sum = low_byte(a) + p;
    sum += 200;
    sum >>= 1;
    return sum * 3 + any;
}

int case_asserts(int a) {
    assert(a != 1);
    if (a == 2) abort();
    if (a == 3) __builtin_trap();
    return a;
}

int case_undefined(int a, int b) { return a + b > 0 ? a << (b & 63) : -a; }

int case_statement_expression(int8_t s) { return 1 + ({ int d = s * 2; d > 0 ? d : -d; }); }

int case_builtins(uint32_t u) { return u ? __builtin_clz(u) - __builtin_ctz(u) : __builtin_popcount(~u); }

uint64_t case_wide(uint64_t z, int a) { return (z >> 33 ^ z) + a + (a < sizeof(word)); }

int case_unsigned_label(uint32_t u) {
    switch (u) { case -1: return 1; case 'a' - 96: return 2; }
    return 0;
}

int case_continue_in_once(uint8_t n) {
    int r = 0;
    for (int i = 0; i < 3; i++) {
        do { if (n >> i & 1) continue; r++; } while (0);
        r += 10;
    }
    return r;
}

int case_set_on_every_path_that_reads(int8_t s, int b) {
    int x, never_read = s;
    never_read = 2;
    if (s > 0) x = s;
    if (s > 5) return x;
    return 0;
}

int case_without_a_last_return(uint8_t n) {
    for (int i = 0; i < 9; i++) if (n >> i == 0) return i;
}

enum sign { BELOW = -1, LEVEL, ABOVE };
static const uint8_t ROWS[2][4] = {{1, 2, 3, 4}, {9, 8}};

int case_tagged_enum(int a) { enum sign found = a < 0 ? BELOW : a ? ABOVE : LEVEL; return found; }
int case_row_of_a_table(uint8_t n) { return ROWS[1][n & 3] + ROWS[0][n >> 6]; }
int case_overflow_built_in(int a, int b) { int sum; return __builtin_add_overflow(a, b, &sum) ? sum >> 31 : sum; }
int case_narrow_overflow(int a, unsigned u) { signed char r; return __builtin_sub_overflow(a, u, &r) ? r ^ 1 : r; }
uint64_t case_wide_sum(uint64_t z, uint32_t u) { __uint128_t sum = z; sum += u; return sum >> 1; }
