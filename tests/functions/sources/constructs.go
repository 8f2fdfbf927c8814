// What a reader of Go must read. The name of a parameter gives its range: see tests/functions/corpus.py.
package constructs

import "math/bits"

type word uint32
type tiny = int8

const shift = 3
const (
	mask        = 1<<shift - 1
	huge        = 1 << 70
	bias  uint8 = 200
)

var steps = [6]tiny{1, -2, 100, 4}
var primes = [...]uint8{2, 3, 5, 7, 11}
var weights = []int32{10, 20, 30}

func (x word) folded() word { return x ^ x>>16 }

func clamp(x, low, high int32) int32 {
	if x < low {
		return low
	} else if x > high {
		return high
	}
	return x
}

//go:noinline
func case_comments(u uint32 /* the key */) uint32 {
	// A comment with a return 0 in it.
	return (u ^ /* between */ u>>shift) &^ mask
}

func case_constants(n uint8, w int64) int64 { return w + huge>>68 + int64(n+bias) + 1<<n }

func case_named_types(u uint32) uint32 {
	var x word = word(u) + 1
	return uint32(x << 4)
}

func case_calls(a, b int32) int32 { return clamp(a, -5, b) + clamp(b, a, 9) }

func case_shadowing(a int32) int32 {
	r := a & mask
	{
		a, mask := r+1, int32(64)
		r := a + mask
		_ = r
	}
	if a := a >> 1; a > 3 {
		r += a
	} else if r := a + 1; r < 0 {
		return r
	}
	return r + a + mask
}

func case_redeclaring(a int32) int32 {
	a, b := a+1, a
	b, c := a-b, b
	var d, e int32
	var f, g = c, b
	return a ^ b<<1 ^ c<<2 + d + e + f - g
}

func case_parallel_assignment(a, b int32) int32 {
	for i := 0; i < 3; i++ {
		a, b = b, a+b
	}
	a, _ = b-a, a
	return a
}

func case_named_result(n uint8) (count int) {
	if n == 7 {
		return -1
	}
	for n != 0 {
		n &= n - 1
		count++
	}
	return
}

func case_fall_through(n uint8) int32 {
	var r int32
	switch k := n & 7; k {
	case 0:
		r += 1
		fallthrough
	case 1:
		r += 2
	default:
		r += 4
		fallthrough
	case 4, 5:
		r += 8
		if n > 100 {
			break
		}
		r += 16
	case 6:
	}
	return r
}

func case_switch_without_subject(a int32) int32 {
	switch {
	case a < 0, a == 5:
		return -1
	default:
		return 2
	case a < 9:
		return 1
	}
}

func case_switch_in_loop(n uint8) (r int32) {
	for i := 0; i < 4; i++ {
		switch n >> (2 * i) & 3 {
		case 0:
			continue
		case 1:
			if r&1 != 0 {
				break
			}
			r += 3
		default:
			if i == 2 {
				return -r
			}
		}
		r += 100
	}
	return r
}

func case_endless_head(n uint8) uint8 {
	var turns uint8
	for {
		n >>= 1
		turns--
		if n < 3 {
			break
		}
	}
	return turns + n
}

func case_tables(s int8) int8 { return steps[s] * 2 }

func case_table_lengths(n uint8) int32 {
	own := [3]int32{5, 6, 7}
	r := own[n%3] + weights[int(n)%len(weights)]
	for i := 0; i < len(primes); i++ {
		if n > primes[i] {
			r++
		}
	}
	return r
}

func case_panics(s, t int8) int8 {
	if s == 2 {
		panic("two")
	}
	_ = 1 / t
	return 1 << s
}

func case_lazy_operators(s, t int8) bool { return t != 0 && s/t > 1 || s >= 0 && s < 6 && steps[s] > 0 }

func case_builtins(u uint32) int { return bits.LeadingZeros32(u) + int(bits.RotateLeft32(u, -3)) }

func case_counter_outlives_its_loop(n uint8) uint8 {
	var i uint8
	for i = 253; i != n&1; i++ {
		if i == n {
			break
		}
	}
	return i
}

const (
	bitRead = 1 << iota
	bitWrite
	_
	bitRun
)

func case_counted_constants(n uint8) uint8 { return n&bitRead + n&bitWrite + n&bitRun }

var factors = [...]int32{3, -1, 4}

func case_each_element(a int32) int32 {
	for _, weight := range factors {
		a = a*3 + weight
	}
	return a
}
