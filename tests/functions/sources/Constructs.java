// What a reader of Java must read. The name of a parameter gives its range: see tests/functions/corpus.py.
import static java.lang.Math.floorMod;

final class Constructs {
    private static final int SHIFT = 3, MASK = (1 << SHIFT) - 1;
    private static final long GOLDEN = 0x9E37_79B9_7F4A_7C15L;
    private static final byte[] STEPS = {1, -2, (byte) 200, 4};
    private static final char[] CODES = new char[] {'a', 65535, 7};

    interface Limits { int MOST = 100; }

    static final class Inner {
        static final int MASK = 255;
        static int masked(int x) { return x & MASK; }
    }

    private static int width(int x) { return 32; }
    private static int width(long x) { return 64; }
    private static int width(short x) { return 16; }
    private static int width(int x, int y) { return 2; }

    /** A comment with a {@code return 0;} in it. */
    @SuppressWarnings("all")
    public static final synchronized int case_modifiers(@Deprecated final int a /* the key */) {
        return (a ^ /* between */ (a >>> SHIFT)) & ~MASK; // after
    }

    static long case_constants(long w, int a) { return (w ^ GOLDEN) + (a << 33) + (1L << a) + Limits.MOST; }

    static int case_classes(int a) { return Inner.masked(a) + Inner.MASK - (a & MASK) + Constructs.SHIFT; }

    static int case_shadowing(int a) {
        int r = a & MASK;
        { int MASK = 64; r += MASK + Constructs.MASK; }
        int width = width(a);
        return r + MASK + width;
    }

    static int case_overloads(byte s, char c) {
        return width(s) + 100 * width(c) + 10000 * width(s + 1L) + 1000000 * width(s, c) + width(s + s) + s;
    }

    static int case_early_returns(int a, int b) {
        if (a < 0) return -1;
        else if (b < 0) { if (a > 5) return -2; }
        if (b > 9) if (a > 9) return 3; else return 4;
        return 5;
    }

    static int case_fall_through(byte s) {
        int r = 0;
        switch (s & 7) {
            case 0: r += 1;
            case 1: r += 2; break;
            case 2: default: r += 4;
            case 4: case 5: r += 8; if (s > 50) break;
            case 6: { r += 16; }
        }
        return r;
    }

    static int case_switch_in_loop(byte s) {
        int r = 0;
        for (int i = 0; i < 4; i++) {
            switch ((s >> 2 * i) & 3) {
                case 0: continue;
                case 1: if ((r & 1) != 0) break; r += 3;
                case 2: r += 10; break;
                default: if (i == 2) return -r;
            }
            r += 100;
        }
        return r;
    }

    static int case_arrows(byte s) {
        int r = 0;
        switch (s) { case 1, 2 -> r += 1; default -> r += 2; case 3 -> { r += 4; } }
        return r + switch (s & 3) {
            case 0 -> 10;
            case 1 -> { int d = s * 2; yield d; }
            case 2 -> throw new IllegalStateException("two");
            default -> 30;
        };
    }

    static int case_do_while(byte s) {
        int turns = 0, x = s & 255;
        do {
            x >>= 1;
            if ((x & 1) == 1) continue;
            turns++;
        } while (x > 2);
        return turns * 4 + x;
    }

    static int case_loop_parts(byte s) {
        int r = 0, left = s & 7;
        while (left-- > 0) r += left;
        for (int i = 0, j = 5; i < j; i++, j--) r += j;
        for (;;) { if (++left > 1) break; }
        return r * 10 + left;
    }

    static int case_order_of_effects(int a) {
        a += a++ + ++a;
        a = a++;
        int b = a + (a = 5) * a--;
        return b ^ a;
    }

    static int case_lazy_operators(byte s, boolean p) {
        int r = 0;
        if (p && r++ == 0 || (r += 10) > s) r += 100;
        if (p & r++ > 0 | r++ > 0) r += 1000;
        return r + (p ? s++ : --s) + s;
    }

    static int case_narrowing_assignments(byte s, char c) {
        s >>>= 1;
        s += 200;
        c -= s;
        short h = (short) c;
        h <<= 3;
        c++;
        return s + c + h;
    }

    static int case_tables(byte s) { return STEPS[s] * 2; }

    static int case_table_lengths(byte s) {
        final int[] own = {5, 6, 7};
        int r = own[floorMod(s, own.length)];
        for (int i = 0; i < CODES.length; i++) r += CODES[i];
        return r;
    }

    static int case_throws(int a, int b) throws Exception {
        assert a > 0 : "switched off";
        if (a == 2) throw new Exception("two");
        try {
            return Math.addExact(a, b);
        } catch (ArithmeticException error) {
            throw new IllegalArgumentException(error);
        }
    }

    static int case_builtins(int a) {
        var turned = Integer.rotateLeft(a, 5);
        return Math.max(turned, a) + Integer.numberOfLeadingZeros(a);
    }

    static boolean case_truth(char c) { return c >= '0' && c <= '9' ^ c % 2 == 0; }

    static final int[] WEIGHTS = {3, -1, 4};

    static long case_each_element(int a) {
        long sum = 0;
        for (final long weight : WEIGHTS) sum += weight * a;
        return sum;
    }
}
