/* Each of these may be refused. If it is read, it must mean what it does to the compiler. */
#include <stdbool.h>
#include <stdint.h>
#define NDEBUG
#include <assert.h>

enum { FIRST = 4, /* a comment */ SECOND, // another
       THIRD };
enum { LARGE = 0x7FFFFFFF, NEXT_TO = 3 };
typedef enum { OFF, ON } state;
typedef int number;
typedef int narrow __attribute__((mode(QI)));
typedef enum __attribute__((packed)) { SMALL_ONE = 1 } packed;
static const int PLACED[4] = {[2] = 5, 6};
static const int K = 3;

int case_comment_among_enumerators(int8_t s) { return s + SECOND * 10 + THIRD; }
int case_assert_switched_off(int8_t s) { assert(s > 0); return s; }
int case_enum_is_unsigned(int a) { state x = a; return x > 0; }
int case_packed_enum(int a) { packed x = a; return x; }
int case_mode_attribute(int a) { narrow x = a; return x; }
int case_designators(uint8_t n) { return PLACED[n & 3]; }
int case_wide_label(uint32_t u) { switch (u) { case -1L: return 1; default: return 0; } }
int case_wide_label_of_int(int a) { switch (a) { case 0x100000001L: return 1; default: return 0; } }
int case_label_range(uint8_t n) { switch (n) { case 1 ... 5: return 1; default: return 0; } }
int case_sizeof_runs_nothing(int8_t s) { int r = sizeof(s++); return r * 1000 + s + sizeof(s + 1) + sizeof(PLACED); }
int case_local_typedef(int a) { number r = a; { typedef uint8_t number; number x = a; r ^= x; } number y = a; return r ^ (y >> 9); }
int case_late_typedef(int a) { number r = a; typedef uint8_t number; return r; }
int case_local_enum(int8_t s) { int r = K; { enum { K = 9 }; r += K; } return r * K + s; }
int case_enum_hides_parameter(int8_t s) { { enum { s = 9 }; return s; } }
int case_late_local(int8_t s) { int r = K + s; int K = 50; return r + K; }
int case_variable_named_as_type(int8_t s) { int number = 3; return (number) - s; }
int case_missing_operand(int8_t s) { return s ?: 7; }
int case_declared_in_earlier_arm(uint8_t n) { int x = 1; switch (n & 1) { case 0:; int x = 5; return x; case 1: x = 9; } return x; }
int case_nested_label(uint8_t n) { int r = 0; switch (n & 3) { case 0: if (n > 9) { case 1: r += 1; } r += 2; } return r; }
int case_once_in_switch(uint8_t n) { int r = 0; switch (n & 1) { case 0: do { if (n & 2) break; r++; } while (0); r += 10; } return r; }
int case_loop_in_switch(uint8_t n) { int r = 0; switch (n & 1) { case 0: while (r < 4) { if (n >> r & 2) break; r++; } case 1: r += 10; } return r; }
int case_subject_runs_once(uint8_t n) { switch (n++) { case 1: n += 10; case 2: n += 20; } return n; }
int case_truth_steps(bool p, int8_t s) { p += s; int r = p; p--; return r * 2 + p; }
int case_assignment_value(int a) { uint8_t x; int r = (x = a) + 1; return r; }
int case_same_text_twice(int8_t s) { return ({ s++; }) > 0 && ({ s++; }) > 5 ? s : -s; }
int case_arms_convert(int8_t s) { int r = 0; return (s > 0 ? r++ - 1 : 1u) > 5; }
int case_spliced_comment(int8_t s) {
    // This comment goes on \
    s = 0;
    return s;
}

#define LIMIT 1
#undef LIMIT
#define LIMIT 2
#if -1 < 0u
#define SIGNS 1
#else
#define SIGNS 2
#endif
#if -7 / 2 == -3 && (2 || 1 / 0) == 1 && 010 == 8 && -7 % 2 == -1
#define ARITHMETIC 1
#else
#define ARITHMETIC 2
#endif
#if (1 ? -1 : 0u) > 0 && (1 < 2) - 2 < 0 && !0u - 2 < 0
#define CHOICE 1
#else
#define CHOICE 2
#endif
#if (0u < 1) - 2 < 0
#define COMPARED 1
#else
#define COMPARED 2
#endif
#define MINUS -
#define NEGATED(x) -x
#define SECOND_OF(x, ...) __VA_ARGS__
#pragma push_macro("LIMIT")
#undef LIMIT
#define LIMIT 3
#pragma pop_macro("LIMIT")
int case_pushed_macro(int8_t s) { return s + LIMIT; }
int case_unsigned_condition(int8_t s) { return s + SIGNS; }
int case_condition_arithmetic(int8_t s) { return s + ARITHMETIC; }
int case_condition_choice(int8_t s) { return s + CHOICE; }
int case_condition_comparison(int8_t s) { return s + COMPARED; }
int case_tokens_stay_apart(int8_t s) { int r = MINUS-s; return r + -NEGATED(s) + NEGATED(-s) + SECOND_OF(1, 2); }

static int abs(int x) { return x + 1; }
static void abort(void) {}
int case_own_abs(int8_t s) { return abs(s); }
int case_own_abort(int8_t s) { if (s > 0) abort(); return s; }
