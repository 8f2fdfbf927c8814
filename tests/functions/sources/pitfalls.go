// Each of these may be refused. If it is read, it must mean what it does to the compiler.
package pitfalls

const k = 3
const (
	zero = iota * 10
	ten
	twenty
)
const (
	seven = 7
	again
)
const half = 5 / 2.0

type number int32
type rune = int8

var placed = [4]int32{2: 5, 6}
var primes = [...]int32{2, 3, 5}
var late int32 = 1
var pair, other int32 = 1, 2

func init() { (late) = 2 }

func (x number) twice() number { return x * 2 }
func (x number) scaled() number { return x * 3 }
func scaled(x number) number    { return x * 5 }
func len(x [3]int32) int        { return 9 }
func panic(x int32)             {}
func min(x, y int32) int32      { return x + y }

func case_iota(a int32) int32              { return a + zero + ten + twenty }
func case_repeated_constant(a int32) int32 { return a + again }
func case_float_constant(a int32) int32    { return a * (half * 2) }
func case_keyed_table(n uint8) int32       { return placed[n&3] }
func case_changed_by_init(a int32) int32   { return a + late }
func case_second_variable(a int32) int32   { return a + other - pair }
func case_method(a int32) int32            { return int32(number(a).twice()) }
func case_function_and_method(a int32) int32 { return int32(scaled(number(a))) }
func case_own_len(a int32) int             { return len(primes) }
func case_own_panic(a int32) int32         { panic(a); return a }
func case_own_min(a int32) int32           { return min(a, 1) }
func case_own_rune(a int32) int32          { return int32(rune(a)) }
func case_own_true(a int32) bool           { true := a > 0; return true }
func case_deferred(a int32) (r int32)      { defer func() { r++ }(); return a }
func case_late_local(a int32) int32        { r := k + a; const k = 50; return r + k }
func case_same_target(a int32) int32       { a, a = 1, a+2; return a }
func case_inner_swap(a, b int32) int32     { { var a, b = b, a; return a - 2*b } }
func case_own_initialiser(a int32) int32   { { var a int32 = a + 1; return a } }
func case_late_type(a int32) int32         { r := number(a); type number int8; return int32(r) + int32(number(a)) }
func case_inner_type(a int32) int32        { { type number int8; a += int32(number(a)) }; return int32(number(a)) }
func case_shift_takes_its_type(n uint8) int64 { var x int8 = 1 << (n & 15); return int64(x) + 1<<(n&63) }
func case_untyped_local(n uint8) int64     { x := 1 << 40; const c = 'a'; y := c; return int64(x) + int64(y<<(n&31)) }
func case_range_of_indexes(a int32) int32  { for i := range primes { a += int32(i) }; return a }
func case_range_of_values(a int32) int32   { for _, x := range primes { a += x }; return a }
func case_range_of_nothing(a int32) int32  { for range primes { a++ }; return a }
func case_copy_of_table(a int32) int32     { own := primes; own[0] = a; return own[0] + primes[0] }
func case_table_of_a_local(a int32) int32  { k := a; own := [2]int32{k, 2}; return own[0] }
func case_zeroed_each_turn(a int32) int32  { for i := 0; i < 3; i++ { var x int32; x++; a += x }; return a }
func case_body_hides_counter(a int32) int32 { for i := int32(0); i < 3; i++ { i, j := i*2, i; a += i + j }; return a }
func case_arm_hides(a int32) int32         { switch a & 1 { case 0: a := a + 5; _ = a; fallthrough; case 1: return a }; return 0 }
func case_arm_redeclares(a int32) int32    { x := a; switch a & 1 { case 0: x, y := a+5, a; _, _ = x, y }; return x }
func case_result_hidden(a int32) (r int32) { r = 1; if a > 0 { r := a; r++ }; return }
func case_blank_result(a int32) (_ int32)  { if a > 0 { return a }; return }
func case_constant_subject(a int32) int32  { switch 3 { case int(a): return 1 }; return 0 }
