"""All the odds of the generators. The weights of the idioms stand with them, in `families.yaml`.

A fraction is the probability of what its name says. A tuple is drawn from evenly, so a repeated item is likelier.
What is not here is an even choice: a sign, a position, or one of the parts at hand.
"""


def weights(**shares: int) -> tuple[str, ...]:
    return tuple(name for name, share in shares.items() for _ in range(share))


# Operators and types
CONVERSION_WEIGHT = 3  # Beside 1 for any other operator, since chains of conversions matter.
OWN_OPERATORS_A_LIBRARY_ONE = 3
TYPE_WEIGHTS = {"boolean": 1, "boxed": 1, "usual": 8, "64 bits": 5, "other": 4}
OTHER_OPERATOR = 1 / 2  # Any that computes the function, and not the language's usual one.
LIBRARY_OPERATOR = 1 / 8  # The same where one is a library's, which mostly hides an idiom from the optimiser.
OTHER_CONVERSION = 1 / 4

# Extensions of a language
EXTENSION_SHARE = 1 / 24  # Of a manifest's budgets, on top of them: for further operators, and again for further types.
EXTENSION_SIGNATURES = 1 / 3
EXTENSION_ROWS = 1 / 4  # Of that in `grid` and `random`, since arrays compute few of these.

# Operands
NUMBER = weights(small=2, corner=1, boundary=1, length=3, power=1, ones=1, full=1)
NUDGE = (0, 1, -1, 0, 2, -2)
ODD_COUNT = 1 / 8  # A shift count at or beyond the width.
AIMED_PARTNER = 1 / 3  # A last operand that brings the operation to an edge.
ONE_BIT_APART = 1 / 3  # Of those in a comparison.
NARROWER_EDGE = 1 / 4  # An implementation may compute at another width by mistake.
EDGE_WIDTH = (8, 16, 32, 53, 64)
SHIFTED_PARTNER = 1 / 2
NEAR_MULTIPLE = 1 / 4  # A dividend next to a multiple of the divisor.
TARGET_EDGE = 1 / 4  # The operand of a conversion at an edge of the target.
NARROW_OPERANDS = 3 / 4  # For an operator that reads only the low bits.
HIGH_BITS = 1 / 2  # Other bits above those.
FURTHER_ROW = weights(literal=6, small=2, previous=1, own=2, any=5)  # What a variable gets as a shape runs again.
FURTHER_NUDGE = (0, 0, 1, -1)
MOVED_BOUND = 5 / 8  # A variable that bounds a loop moves a little.

# Rows of a block
ROW_NUMBER = weights(small=1, boundary=1, length=4, power=1, ones=1, full=2)
AIMED_ROW = 1 / 4  # Its operands bring the operation to an edge.
DRAWN_WIDE_ROW = 1 / 16  # A row of wide numbers is drawn by itself, since that can aim at an edge.
ANY_COUNT = 1 / 16  # A shift count that is any number of its type.

# Literals
TIED_LITERAL = 7 / 16  # Made from an earlier literal of the expression.
LITERAL = weights(small=3, negative=1, signed=1, corner=2, power=4, decimal=1, any=4)
POWER_NUDGE = (0, 0, -1, -1, 1)
COUNT = weights(tied=3, usual=2, any=3)
ROUND_LITERAL = 3 / 4  # In a short idiom.
REST_WEIGHT = 4  # Of a count that makes up the width with an earlier literal, beside 1 for a round one.
ROUND_POWER = 3 / 4  # 2 to a width that is at hand.
LITERAL_TYPE = weights(neighbour=9, default=2, any=1)  # Where the language mixes types.
WIDER_LITERAL = 1 / 6
WIDTH_AS_POWER = 1 / 5
MULTIPLE = (2, 3, 4, 5, -1, -2)

# Trees
TREE = weights(grown=3, chain=3, idiom=2)
TREE_SIZE = (1, 2, 2, 2, 3, 3, 3, 4, 4, 5, 6, 8)
SMALL_TREE_SIZE = (1, 2, 2, 3)
CHAIN_LENGTH = (2, 3, 4)
LITERAL_SHARE = (1 / 4, 2 / 4, 3 / 4)  # Of the leaves of one tree.
INNER_IDIOM = 1 / 16
REPEATED_VARIABLE = 1 / 4
PARTNER = 1 / 2  # A last leaf is drawn for the operand before it.
FAILING_DEAD_OPERAND = 1 / 8

# Sheets
SHARED_OPERAND = 3 / 8  # A part that the sheet has already. The others are literals.
LITERALS_A_TYPE = 256  # The sheets of a unit share so many, besides those that are aimed at an edge.
LITERALS_A_TYPE_AND_SHEET = 8

# Idioms
PAIR = (*[("Inner", "Outer")] * 6, *[("Cast", "Inner", "Outer")] * 3, *[("Cast", "Outer")] * 2, ("Whole",))
TEST = weights(Comparison=3, Range=1, BitTest=1)
FAMILY_AGAIN = 1 / 3  # Two links on, since optimisers move an operation past another to merge it.
NARROW_IDIOM = 3 / 4  # Where a type's shifts read only its low bits, a width or a number is drawn for those.
PROMOTED_WIDTH = 1 / 5  # An idiom on a narrow type takes `w` from the type that it is computed in.
CAST_BACK = 1 / 3  # C computes narrow types as int, and programs then cast back.
OTHER_HEAD = 1 / 3  # `a|b` is drawn again within one idiom.
NEAR_MISS = 1 / 24  # Of the nodes: what an optimiser must not take for the idiom.
SIBLING_OPERATOR = 1 / 3  # Of the near misses. The others have a literal off by one, or an operand of another type.
SWAPPED = 1 / 8
HOLE = weights(any_part=1, other_part=4, variable=8, idiom=3)
SHORT_HOLE = weights(first=6, same_type=6, any_type=4)
OTHER_TYPE = 1 / 4  # Of a new variable in a hole.
NEW_INNER_VARIABLE = 2  # Its weight as the operand of an inner idiom, beside 1 for each variable.
TEST_OF_ANOTHER = 1 / 2  # The condition `t` is not about `x`.
TIED_CONVERSION = 3 / 4  # Its width goes with a literal, as (uint8_t) does with 8, 255 and 256.
SMALL_VARIABLE = 1 / 2  # Few idioms overflow on a small first value.

# Ranges. A use is `itself`, `compared`, or an idiom of the family that it names.
LIMITED_SHARE = 1 / 8  # Of all idioms: a limited value in use, without a built-in.
SHARE_A_BUILT_IN = 1 / 80  # Of all idioms, for each function that the language has built in.
MOST_BUILT_IN_SHARE = 1 / 4
TERSE_RANGE = 1 / 2
CORNER_OPERAND = 1 / 3  # The ends of a range mostly come of those.
ANY_PLACE = 1 / 3  # The main operand need not be the first.
MAIN_OPERAND = weights(itself=4, limited=5, call=1)
FURTHER_OPERAND = weights(literal=5, itself=2, limited=3, call=1)
USE_OF_A_RESULT = weights(compared=7, Counting=3, Dividing=1, Cast=2, Outer=2, itself=1)
USE_OF_A_LIMITED_VALUE = weights(compared=12, Counting=1, Dividing=1, Cast=1, Outer=1)
CONVERTED_BEFORE_COMPARED = 1 / 8
BOUND = weights(end=3, own=2, field=6)
FIELD_BITS = (7, 8, 15, 16, 31, 31, 31, 32, 32)
BOUND_NUDGE = (0, 0, 1, -1)
RANGED_TERM = 2 / 3  # Of the terms in such a composed statement.

# Forms
SHORT_EXPRESSION = 3 / 4
SHORT_STATEMENT = 1 / 3
LINKS = (1, 1, 2, 2, 2, 2, 2, 3, 3, 3, 3, 4)
FEW_LINKS = (1, 1, 2)
LONE_OPERATOR = 1 / 3
CONDITION = weights(literal=3, pair=2, test=3)
COMPARISON = ("lt", "le", "gt", "ge", "lt", "gt", "eq", "ne")
FULL_LITERAL = 1 / 2  # Its literal is of random bits.
LITERAL_FIRST = 1 / 4
PROFILED_TEST = 1 / 2
CONVERTED_RESULT = 1 / 2
FIELD_IDIOM = 1 / 2
FIELD_RESULT = 1 / 2
INDEXING = ("add", "add", "sub", "sub", "xor", "and", "rem", "div")
INDEX_VARIABLE = 1 / 2
COMPUTED_LABEL = 1 / 3
LABEL_STRIDE = (1, 1, 1, 2, 4, 0)
LABEL_GAP = 1 / 6
TWIN_LABEL = 1 / 2  # It differs from the value in one of these bits.
TWIN_BIT = (7, 8, 16, 31, 32, 63)
TRAPPING = weights(div=2, rem=2, shl=1, shr=1, add=1, mul=1)
TRAP_ON_AN_EDGE = 1 / 2
GUARDS = (1, 1, 2, 2, 3)
GUARD_OF_ANOTHER = 1 / 5
ONLY_GUARDED_VARIABLES = 3 / 4
OTHERWISE = weights(zero=1, literal=1, variable=1, idiom=1)
CHECKED_OTHER_TYPE = 1 / 3
CHECKED_LITERAL = 1 / 3
CHECKED_SWAPPED = 1 / 3

# Loops
TURNS = (0, 1, 2, 2, 3, 3, 4, 4, 5, 7, 8, 9, 16, 17, 33)
STEP = weights(one=28, few=21, dozen=7, hundred=7, power=7, any=10)
DOWNWARD = 1 / 3
OVERSHOOT = 1 / 3  # The last step passes the end.
FAR_EDGE = 1 / 2  # It starts or ends at a literal other than 0.
VARIABLE_END = 1 / 2
DERIVED_ENDS = 1 / 3  # Both are made from one variable.
SMALL_OFFSET = 1 / 2
BASE_OF_OTHER_TYPE = 1 / 3
CONVERTED_END = 1 / 2
VARIABLE_STEP = 1 / 6
VARIABLE_COUNTED_STEP = 1 / 4
LOOP_TEST = weights(strict=2, inclusive=1, unequal=1)
TOTAL_LIKE_COUNTER = 1 / 3
FIRST_TOTAL = weights(zero=6, one=3, literal=3, variable=4)
TURN = weights(step=4, idioms=3, on_total=1)
CONVERTED_TERM = 1 / 2
EXTREME_TOTAL = 1 / 2
GATHERING = ("add", "add", "add", "xor", "xor", "sub", "or", "and", "mul")
EDGE_STEP = weights(end=5, near=1, half=1, small=4, any=1)
EDGE_BOUND = weights(end=3, near=2, half=1, small=3, any=1)
SUBTRACTED_STEP = 1 / 3
EDGE_TURNS = 6
ENTERED = 7 / 8  # The end lies ahead of the start.
INNER_TURNS = (1, 2, 2, 3, 4, 5, 8)
MANY_TURNS = (63, 100, 127, 128, 129, 255, 256, 257, 300, 1000, 1025)
LONG_STEP = weights(one=4, few=2, dozen=1, hundred=1)

# Composed statements. A term is `itself`, any one `operation`, any `idiom`, or one of the family that it names.
REPEATS = {"?": (0, 1), "*": (0, 1, 2), "+": (1, 1, 2, 2, 3)}
NEW_OPERAND = 1 / 2
AT_HAND = weights(counter=2, value=1, operand=2)
LITERAL_PARTNER = 1 / 4
LITERAL_COUNT = 3 / 4
VALUE = weights(operation=2, Arithmetic=4, idiom=1)
VALUE_IN_ITS_TYPE = 3 / 4
NO_LOW_VALUE = 3 / 4  # A value whose top bit is clear is drawn again.
LATEST_VALUE = 7 / 8
CALLEE = weights(itself=2, operation=1)
APART = 7 / 8
CROWD = (5, 9, 13)
CROWD_GATHERING = ("add", "xor")
UPDATE = weights(itself=3, Step=2, operation=2, idiom=1)
TOTALLING = weights(add=6, xor=2, sub=1, mul=1, Max=1)
TOTAL_TYPE = weights(own=2, widest=1, any=1)
KEPT = weights(itself=1, Kept=3)  # What becomes of a value before it is added to the result.

# Arrays. Vectors have 2 to 64 elements, and an unrolled loop takes several at once.
LENGTH = (3, 7, 8, 15, 16, 17, 24, 31, 32, 33, 63, 64, 65, 127, 128, 129, 131, 144, 160, 192, 255, 256, 259, 515)
ELEMENT_BITS = (8, 8, 16, 16, 16, 32, 32, 32, 64)
LATEST_ARRAY = 2 / 3  # A loop reads what the one before it wrote, and not the first array.
VARIABLE_LENGTH = 1 / 2
GLOBAL_ARRAY = 1 / 2
GLOBAL_COUNTER = 1 / 6
OTHER_INDEX_TYPE = 1 / 8
DOWNWARD_ARRAY = 1 / 12
FILL = weights(spread=8, term=3, add=1, sub=1, xor=1, same=1)
LANE = weights(itself=1, operation=8, Lane=6, idiom=1)
SECOND_OPERATION = 1 / 6
OTHER_LANE = weights(element=5, operand=2, index=1)
MAP_TARGET = weights(same=8, result=2, any=4, itself=2, masked=1)
MAP_APART = 1 / 5  # The loop stands in a function that takes the arrays.
FOLDED = weights(itself=2, operation=1, Lane=2)
REDUCTION = weights(add=5, xor=1, sub=1, mul=1, Min=2, Max=2, **{"and": 1, "or": 1})
INDEXED_SUM = 1 / 3

# Programs for a machine
NEARLY_FULL_STACK = 1 / 12
RUNTIME_ERROR = 1 / 4
LAST_PRINT = 1 / 6
PIECE_WEIGHTS = {"instruction": 6, "branch": 2, "jump": 1, "loop": 1}
ANY_REGISTER = 1 / 4  # And not one of a few, with which a load meets what was stored.
COMPUTED_CONDITION = 1 / 3
PROGRAM_TURNS = (1, 2, 3, 2, 5, 9)
GAP = (1, 3, 130, 260, 260, 700, 5000, 33_000)

# Hypothesis
DRAWN_EXPRESSION = 1 / 4  # The other examples are triples.
DRAWN_OPERANDS = weights(integers=1, corners=1, random=2)  # In the strategies of the public API.
