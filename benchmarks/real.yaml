# The real bugs by cause, model-labelled. Each pattern matches "FORM SYMPTOM CASE" of a failure that has been cut down.
tcc:
  signed char to unsigned short: 'wrong value \(cast:ushort .=s?char:'
  '#if in 32 bits': '^preprocessor'
  (unsigned) of a logical operator stays int: '^(?!preprocessor).*\(cast:uint \((land|lor)'
  a logical operator on _Bool stays _Bool: '^type .*\((lnot|land|lor) .*cast:bool'
pcc:
  constant / and % skip the conversion: '^(constant|static) wrong value \((div|rem) [^(]*$'
  a constant shift takes its type from the count: '^(constant|static|type) wrong \w+ \(sh[lr] [^(=]*$'
  LONG_MIN / -1 kills the compiler: '^dead compile failure'
  '?: does not promote': '^(runtime|type) wrong \w+ \(cond [^(]*$'
  '#if shifts by the signedness of the count': '^preprocessor wrong value \(shr [^(]*$'
  '#if gives comparisons and ?: the wrong signedness': '^preprocessor .*\(.*\((lt|le|gt|ge|eq|ne|cond) '
  two constant << are merged past the width: '^mixed wrong value \((shl|mul) \((shl|mul) '
  a division inside a division or shift count clobbers a register: '^(runtime|mixed|compound|stored|branch) (wrong value|crash) \((div|rem|shl|shr) .*\((div|rem) '
chibicc:
  <<= is not narrowed: '^compound wrong value \(shl [^(]*$'
  a negative int in a static initialiser is unsigned: '^static wrong value .*int:-'
  '#if in 32 bits': '^preprocessor'
  '~, unary + and shifts do not promote': '^type wrong type \((not|plus|shl|shr) '
  _Bool++ gives the wrong old value: '^compound wrong value \(post(inc|dec) '
  a static cast to _Bool truncates: '^static .*cast:bool'
