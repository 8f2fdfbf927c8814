// Each of these may be refused. If it is read, it must mean what it does to the compiler.
import static java.lang.Math.abs;

final class Pitfalls {
    static final int K = 3;
    static final int LATE;
    static { LATE = 4; }
    static int early = later();
    static int seed = 5;
    static int later() { return seed; }

    static class Base {
        static final int K = 40;
        static int pick(int x) { return 1; }
        static int size() { return 10; }
    }

    static int size() { return 20; }

    static class Derived extends Base {
        static int pick(long x) { return 2; }
        static int picked(int x) { return pick(x); }
        static int constant() { return K; }
        static int sized() { return size(); }
    }

    static class Integer { static int bitCount(int x) { return 7; } static final int MAX_VALUE = 9; }

    static int abs(long x) { return 1; }
    static int kind(long x) { return 1; }
    static int kind(float x) { return 2; }
    static int kind(java.lang.Integer x) { return 3; }
    static int kind(int... x) { return 4; }
    static int kind(char x) { return 5; }
    static int kind(short x) { return 6; }

    static int case_inherited_overload(int a) { return Derived.picked(a); }
    static int case_inherited_constant(int a) { return Derived.constant() + a; }
    static int case_inherited_method(int a) { return Derived.sized() + a; }
    static int case_own_class_hides_the_library(int a) { return Integer.bitCount(a) + Integer.MAX_VALUE; }
    static int case_own_method_hides_the_import(int a) { return abs(a); }
    static int case_widening_before_boxing(int a) { return kind(a); }
    static int case_arms_decide_the_overload(byte s, char c) { return kind(s > 0 ? c : 0) * 100 + kind(s > 0 ? c : s) * 10 + kind(s > 0 ? c : K); }
    static int case_arms_with_effects(byte s, char c) { return kind(s > 0 ? c++ : 0); }
    static int case_switch_decides_the_overload(byte s, char c) { return kind(switch (s) { case 0 -> c; default -> s; }); }
    static long case_switch_widens(int a) { return switch (a & 1) { case 0 -> a; default -> 1L; } << 32; }
    static int case_static_initialiser(int a) { return a + LATE; }
    static int case_order_of_initialisers(int a) { return a + early; }
    static int case_late_local(int a) { int r = K + a; int K = 50; return r + K; }
    static int case_variable_named_as_method(int a) { int max = 3; return Math.max(max, a); }
    static int case_finally(int a) { try { return a; } finally { if (a > 0) return 0; } }
    static int case_caught(int a) { try { return 6 / a; } catch (ArithmeticException error) { return -1; } }
    static int case_boxes(int a) { java.lang.Integer x = a, y = a; return x == y ? 1 : 0; }
    static int case_each(int a) { int[] own = {1, 2}; for (int x : own) a += x; return a; }
    static int case_early_yield(byte s) { return switch (s & 1) { case 0 -> { if (s > 9) yield 1; yield 2; } default -> 3; }; }
    static int case_yield_in_groups(byte s) { int r = 0; return switch (s & 3) { case 0: r++; case 1: yield r; default: yield 9; }; }
    static int case_declared_in_earlier_arm(byte s) { switch (s & 1) { case 0: int K = 5; return K; default: K = 9; return K; } }
    static int case_local_table_changes(int a) { int[] own = {1, 2}; own[0] = a; return own[0]; }
    static int case_local_table_by_alias(int a) { int[] own = {1, 2}; var same = own; same[0] = a; return own[0]; }
    static int case_local_table_replaced(int a) { int[] own = {1, 2}; if (a > 0) own = new int[] {3, 4}; return own[0]; }
    static int case_table_of_a_local(int a) { int K = a; int[] own = {K, 2}; return own[0]; }
    static int case_escape_in_comment(int a) {
        // The next character ends this line: \u000a a++;
        return a;
    }
}
