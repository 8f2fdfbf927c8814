format: 1
id: zig-safe-arm-wide-product
about: A wide product with a constant adds a high word twice.
implementation: zig-safe-arm
version: 0.17.1
spec: zig
form: right-constant
case: (wrapping_mul a=u32:1073741824 i200:1461501638692032386204351336700625776069199265796)
source: 'var a: u32 = 1073741824; a *% @as(i200, 1461501638692032386204351336700625776069199265796)'
expected: i200:1569275435308171828630132641005768062737957569875257851904
observed: i200:1569275436769673465961035559209452895454240589531190394880
rule: the result is the product (Zig reference, Table of Operators)
reproducer: |
  // zig build-exe main.zig -lc -O ReleaseSafe -target arm-linux-musleabihf
  extern "c" fn printf(format: [*:0]const u8, ...) c_int;

  var given_a: u64 = 1073741824;

  pub export fn main() c_int {
      const a: u32 = @truncate(@as(*volatile u64, &given_a).*);
      const result = a *% @as(i200, 1461501638692032386204351336700625776069199265796);
      return check(result);
  }

  noinline fn check(result: anytype) c_int {
      const expected: i256 = 1569275435308171828630132641005768062737957569875257851904;
      const got: i256 = result;
      const cells: *const [4]u64 = @ptrCast(&got);
      _ = printf("expected i200 0x0000000000000000400000010000000100000001000000010000000100000000\ngot      %s 0x%016llx%016llx%016llx%016llx\n", @typeName(@TypeOf(result)), cells[3], cells[2], cells[1], cells[0]);
      return if (got == expected and @TypeOf(result) == i200) 0 else 1;
  }
