# Second bugs, planted beside a compiler's own in the same operators and forms. Each is an edit by `rewriting`.
# In an edit, V is a variable, K a decimal literal and P an operation on two variables, in parentheses.
# It is made only on the harness's lines for the `forms`, which are also those that are checked.
tcc:
  - {bug: "`+` is `-` in `#if`", forms: [preprocessor], edit: 's/ \+ / - /'}
  - {bug: "`<=` is `<` in `#if`", forms: [preprocessor], edit: 's/ <= / < /'}
  - {bug: "`>>` of a negative literal is logical in `#if`", forms: [preprocessor], edit: 's/\((-K)\) >> /((\1) + 0UL) >> /'}
  - {bug: "a nested `-` has its operands swapped in `#if`", forms: [preprocessor], edit: 's/(\(K [*+&] K\)) - (K)/\2 - \1/'}
  - {bug: "`1 * 1` is 2 in `#if`", forms: [preprocessor], edit: 's/\(1 \* 1\)/(2)/'}
  - {bug: "a nested `&&` is `&`", forms: [runtime], edit: 's/\((V) && (V)\)/(\1 \& \2)/'}
  - {bug: "a nested `-` has its operands swapped", forms: [runtime], edit: 's/(P) - (V)\b/\2 - \1/'}
  - {bug: a cast to `unsigned char` does not narrow, forms: [runtime], edit: 's/return \(unsigned char\)a;/return (unsigned)a;/'}
  - {bug: a cast of a `short` to `unsigned short` keeps its sign, forms: [runtime],
     edit: 's/( short a = GET.0, as_short.*return )\(unsigned short\)a;/\1(unsigned)a;/'}
  - {bug: the known wrong cast gives another answer, forms: [runtime],
     edit: 's/(as_schar.*return )\(unsigned short\)a;/\1(unsigned char)a;/'}
  - {bug: a cast of a sum to `unsigned` is dropped, forms: [runtime, mixed], edit: 's/\(\(unsigned\)(\(V \+ V\))\)/\1/'}
  - {bug: "`!` of a variable has its type", forms: [type], edit: 's/sizeof\(!a\)/sizeof(a)/g'}
  - {bug: "a `?:` under another one picks the wrong operand", forms: [mixed], edit: 's/\? \((V) \? (V) : (V)\) :/? (\1 ? \3 : \2) :/'}
pcc:
  - {bug: "a folded `/` rounds down", forms: [constant], edit: 's/return (\(-[0-9]{1,6}L*\)) \/ ([0-9]{1,6}L*);/return (\1 - \2 + 1) \/ \2;/'}
  - {bug: "a folded `>>` is logical", forms: [constant], edit: 's/return \((-[0-9]+)\) >> ([0-9]+);/return (int)((unsigned)(\1) >> \2);/'}
  - {bug: "`?:` on two `long`s narrows them", forms: [runtime], edit: 's/(as_long.*as_long.*return )a \? b : c;/\1(int)(a ? b : c);/'}
  - {bug: "a nested `<` is `>` in `#if`", forms: [preprocessor], edit: 's/\((K) < (K)\) /(\1 > \2) /'}
  - {bug: "`>>` of a signed number is logical in `#if`", forms: [preprocessor], edit: 's/\((-[0-9]+)\) >> ([0-9]+)\)$/(\1) >> \2U)/'}
  - {bug: "a zero divisor in dead code stops the build", forms: [dead], edit: 's/ \/ 0;/ \/ nothing;/'}
  - {bug: "the second of two `>>` is dropped", forms: [mixed], edit: 's/\((V >> K)\) >> K/+(\1)/'}
  - {bug: "a sum with a literal is compared without it", forms: [mixed], edit: 's/\((V) \+ K\) ([<>]=?) (K)/\1 \2 \3/'}
  - {bug: "a quotient in a shift count is ignored", forms: [runtime], edit: 's/ >> \(V [\/%] V\)/ >> 0/'}
chibicc:
  - {bug: "unary `-` does not promote", forms: [type], edit: 's/sizeof\(-a\)/sizeof(a)/g'}
  - {bug: "`>>=` is logical", forms: [compound], edit: 's/(int a = .*return )a >>= b;/\1a = (unsigned)a >> b;/'}
  - {bug: "`+=` is not narrowed", forms: [compound], edit: 's/return a \+= b;/return a + b;/'}
  - {bug: "`a++` on a `short` gives the new value", forms: [compound], edit: 's/(as_short.*return )a\+\+;/\1++a;/'}
  - {bug: "`|` is `^` in an initialiser", forms: [static], edit: 's/ \| / ^ /'}
  - {bug: "a cast to `short` is dropped in an initialiser", forms: [static], edit: 's/= \(short\)(K);/= \1;/'}
  - {bug: "`>=` is `>` in `#if`", forms: [preprocessor], edit: 's/ >= / > /'}
  - {bug: "a nested `*` is `+` in `#if`", forms: [preprocessor], edit: 's/\((K) \* (K)\) /(\1 + \2) /'}
