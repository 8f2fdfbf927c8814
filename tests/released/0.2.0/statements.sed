# A fault in each form that is a statement.
/result = .*return \(result\)/{/volatile|_overflow/!s/ (t0|result) = / \1 = 1 + /}
s/\{ (result_[0-9]+) = /{ \1 = 1 + /
s/(kept_a = )a;/\1a + 1;/
s/a_\[0\] = 85/a_[1] = 85/
s/s\.first = 85/s.a_ = 85/
s/return \(\*to_result\)/return (*to_a)/
/pass_a/s/return \(x\)/return (x + 1)/
s/signed int (t[0-9] :)/unsigned \1/
s/(long t[0-9] :) [0-9]+/\1 2/
s/\{0, 1, 2, 3, 4, 5, 6, 7, 8,/{8, 7, 6, 5, 4, 3, 2, 1, 0,/
s/: return \(1\);/: ;/
s/if \((.*)\) \{ return/if (!(\1)) { return/
s/; (i [-+]= [0-9]+[UL]*)\) \{/; \1, s++) {/
s/(result|a|b) = ~(result|a|b);/;/
